package dev.weir.engine.protocol.http;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.file.FileTracker;
import dev.weir.engine.file.TrackedFile;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the files in a multipart upload, a line at a time. Only the start of a line is ever held back. */
final class Multipart {
    private static final String DISPOSITION = "content-disposition:";
    private static final int MOST_FILES = 1024;
    private static final int LONGEST_HEADER = 16 * 1024;
    private static final byte[] CRLF = {'\r', '\n'};

    private final HttpConnection connection;
    private final HttpTransaction transaction;
    private final byte[] delimiter;
    private final ByteBuilder held = new ByteBuilder();
    private Place place = Place.LINE_START;
    private byte @Nullable [] name;
    private @Nullable TrackedFile file;

    /** How many bytes of a line ending wait to be passed on, since the one before a delimiter is not content. */
    private int endingLength;

    private boolean holdsReturn;

    private enum Place {
        LINE_START,
        CONTENT,
        DELIMITER,
        HEADERS
    }

    private Multipart(HttpConnection connection, HttpTransaction transaction, byte[] boundary) {
        this.connection = connection;
        this.transaction = transaction;
        delimiter = new byte[boundary.length + 2];
        Arrays.fill(delimiter, (byte) '-');
        System.arraycopy(boundary, 0, delimiter, 2, boundary.length);
    }

    /** Returns null if the request names no boundary. */
    static @Nullable Multipart of(HttpConnection connection, HttpTransaction transaction) {
        ByteView type = new ByteView();
        byte[] boundary = transaction.request.head.headers.value(HeaderName.CONTENT_TYPE, type)
                ? HeaderParameter.find(type, "boundary")
                : null;
        return boundary == null || boundary.length == 0 ? null : new Multipart(connection, transaction, boundary);
    }

    long limit(long usual) {
        return file == null ? usual : file.limit(usual);
    }

    void add(byte[] data, int from, int to) {
        int at = from;
        while (at < to) {
            at = switch (place) {
                case LINE_START -> matchDelimiter(data, at, to);
                case CONTENT -> readContent(data, at, to);
                case DELIMITER, HEADERS -> readLine(data, at, to);
            };
        }
    }

    void finish() {
        if (file != null) {
            passHeld();
            closeFile();
        }
    }

    void truncate() {
        if (file != null) {
            file.truncate();
        }
    }

    private int matchDelimiter(byte[] data, int from, int to) {
        int at = from;
        while (at < to && held.length() < delimiter.length && data[at] == delimiter[held.length()]) {
            held.append(data[at++]);
        }
        if (held.length() == delimiter.length) {
            closeFile();
            held.clear();
            endingLength = 0;
            place = Place.DELIMITER;
        } else if (at < to) {
            passHeld();
            place = Place.CONTENT;
        }
        return at;
    }

    private int readContent(byte[] data, int from, int to) {
        int newline = HttpText.find(data, from, to, '\n');
        if (newline > from) {
            passHeld();
            holdsReturn = data[newline - 1] == '\r';
            pass(data, from, holdsReturn ? newline - 1 : newline);
        }
        if (newline == to) {
            return to;
        }
        endingLength = holdsReturn ? 2 : 1;
        holdsReturn = false;
        place = Place.LINE_START;
        return newline + 1;
    }

    private int readLine(byte[] data, int from, int to) {
        int newline = HttpText.find(data, from, to, '\n');
        held.append(data, from, Math.min(newline, from + LONGEST_HEADER - held.length()));
        if (newline == to) {
            return to;
        }
        if (place == Place.HEADERS) {
            readHeader(held.data(), HttpText.chomp(held.data(), 0, held.length()));
        } else {
            place = Place.HEADERS;
        }
        held.clear();
        return newline + 1;
    }

    private void readHeader(byte[] line, int length) {
        if (length == 0) {
            openFile();
            place = Place.LINE_START;
        } else if (Bytes.startsWithIgnoreCase(line, 0, length, DISPOSITION)) {
            ByteView value = new ByteView();
            value.set(line, DISPOSITION.length(), length);
            name = HeaderParameter.find(value, "filename");
        }
    }

    private void openFile() {
        byte[] given = name;
        name = null;
        if (given == null || given.length == 0) {
            return;
        }
        if (transaction.request.files.size() == MOST_FILES) {
            transaction.raise(HttpEvent.MULTIPART_GENERIC_ERROR);
            return;
        }
        HttpFiles.checkName(transaction, given);
        FileTracker files = connection.handler.files;
        file = files.open(
                connection.context, transaction, () -> given, files.newWindow(connection.options.requestBody));
        transaction.request.add(file);
    }

    private void closeFile() {
        if (file != null) {
            file.close();
            file = null;
        }
    }

    private void passHeld() {
        pass(CRLF, CRLF.length - endingLength, CRLF.length);
        pass(held.data(), 0, held.length());
        pass(CRLF, 0, holdsReturn ? 1 : 0);
        endingLength = 0;
        holdsReturn = false;
        held.clear();
    }

    private void pass(byte[] data, int from, int to) {
        if (file != null && from < to) {
            file.append(data, from, to);
        }
    }
}
