package dev.weir.engine.protocol.http;

import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.file.BodyWindow;
import dev.weir.engine.file.TrackedFile;
import dev.weir.engine.file.WindowSizes;
import dev.weir.engine.protocol.encoding.BodyDecoder;
import dev.weir.engine.protocol.encoding.ByteSink;
import dev.weir.engine.protocol.encoding.Encoding;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes one direction's bodies: decompresses them, up to their limit, into windows and files. */
final class BodyReader implements ByteSink {
    private static final int BOMB_RATIO = 2048;
    private static final int MOST_LAYERS = 8;

    final WindowSizes sizes;

    private final HttpConnection connection;
    private final MessageKind side;
    private final ByteView value = new ByteView();
    private @Nullable HttpTransaction current;
    private @Nullable BodyDecoder decoder;
    private @Nullable Multipart multipart;

    /** The file that the whole body is, if it is one. */
    private @Nullable TrackedFile file;

    private long received;
    private boolean isCut;

    BodyReader(HttpConnection connection, MessageKind side) {
        this.connection = connection;
        this.side = side;
        sizes = side == MessageKind.REQUEST ? connection.options.requestBody : connection.options.responseBody;
    }

    /** Hears that the headers have ended, and sets up the decoders that they name. */
    void begin(HttpTransaction transaction) {
        if (!transaction.message(side.direction).head.headers.value(HeaderName.CONTENT_ENCODING, value)) {
            return;
        }
        byte[] data = value.data();
        int allowed = connection.options.mostEncodingLayers;
        int layers = 0;
        for (int at = value.from(); at < value.to(); ) {
            int end = HttpText.skipToken(data, at, value.to());
            if (end > at && ++layers > (allowed == 0 ? MOST_LAYERS : allowed)) {
                transaction.raise(HttpEvent.TOO_MANY_ENCODING_LAYERS);
                return;
            }
            if (end > at) {
                addLayer(transaction, data, at, end);
            }
            at = end + 1;
        }
    }

    void add(HttpTransaction transaction, byte[] data, int from, int to) {
        if (isCut) {
            return;
        }
        current = transaction;
        received += to - from;
        if (decoder == null) {
            accept(data, from, to);
        } else {
            decoder.accept(data, from, to);
        }
    }

    /** Takes decoded bytes. */
    @Override
    public boolean accept(byte[] data, int from, int to) {
        HttpTransaction transaction = Objects.requireNonNull(current);
        Message message = transaction.message(side.direction);
        BodyWindow window = message.body == null ? open(transaction, message) : message.body;
        long room = roomIn(window);
        if (room <= 0 || isBomb(transaction, window)) {
            cut(window);
            return false;
        }
        int end = (int) Math.min(to, from + room);
        if (file != null) {
            file.append(data, from, end);
        } else {
            window.append(data, from, end);
        }
        if (multipart != null) {
            multipart.add(data, from, end);
        }
        if (window.length() >= sizes.minimal()) {
            alignRawStream(message, window, end - from);
        }
        if (end < to) {
            cut(window);
        }
        return end == to;
    }

    void skipGap(HttpTransaction transaction, long length) {
        Message message = transaction.message(side.direction);
        if (message.body == null) {
            open(transaction, message);
        }
        if (file != null) {
            file.skipGap(length);
        }
    }

    /** Hears that the body's last byte has been read. */
    void end(HttpTransaction transaction) {
        if (decoder != null) {
            decoder.finish();
            if (decoder.hasFailed()) {
                transaction.raise(HttpEvent.GZIP_DECOMPRESSION_FAILED);
            }
            close();
        }
        BodyWindow window = transaction.message(side.direction).body;
        if (window != null) {
            window.end();
        }
    }

    /** Hears that the message is complete, and gets ready for the next. */
    void finish(HttpTransaction transaction) {
        end(transaction);
        if (file != null) {
            file.close();
        }
        if (multipart != null) {
            multipart.finish();
        }
        current = null;
        file = null;
        multipart = null;
        received = 0;
        isCut = false;
    }

    /** Hears that the stream has ended inside the message. */
    void cutShort(HttpTransaction transaction) {
        end(transaction);
        truncateFiles();
    }

    void close() {
        if (decoder != null) {
            decoder.close();
            decoder = null;
        }
    }

    /** The coding named last was applied last, so each new layer goes in front of the earlier ones. */
    private void addLayer(HttpTransaction transaction, byte[] data, int from, int to) {
        Encoding encoding = Encoding.named(data, from, to);
        if (encoding == null && !isPlain(data, from, to)) {
            transaction.raise(HttpEvent.ABNORMAL_CE_HEADER);
            encoding = HttpText.findIgnoreCase(data, from, to, "gzip") >= 0 ? Encoding.GZIP : null;
        }
        if (encoding == Encoding.LZMA && !connection.options.decodesLzma) {
            transaction.raise(HttpEvent.LZMA_DECOMPRESSION_DISABLED);
        } else if (encoding != null) {
            ByteSink next = decoder == null ? this : decoder;
            decoder = connection.handler.decoders.open(encoding, next, connection.options.lzmaMemory);
        }
    }

    private static boolean isPlain(byte[] data, int from, int to) {
        return Bytes.equalsIgnoreCase(data, from, to, "identity")
                || Bytes.equalsIgnoreCase(data, from, to, "none")
                || Bytes.equalsIgnoreCase(data, from, to, "inflate");
    }

    private BodyWindow open(HttpTransaction transaction, Message message) {
        BodyWindow window = connection.handler.files.newWindow(sizes);
        message.body = window;
        if (side == MessageKind.REQUEST && transaction.hasMethod("POST")) {
            multipart = Multipart.of(connection, transaction);
        }
        boolean isUpload = transaction.hasMethod("PUT") || (transaction.hasMethod("POST") && multipart == null);
        if (side == MessageKind.RESPONSE || isUpload) {
            file = HttpFiles.open(connection, transaction, side, window);
            message.add(file);
        }
        return window;
    }

    private long roomIn(BodyWindow window) {
        long limit = file == null ? sizes.limit() : file.limit(sizes.limit());
        if (multipart != null) {
            limit = multipart.limit(limit);
        }
        return limit == 0 ? Integer.MAX_VALUE : limit - window.length();
    }

    private boolean isBomb(HttpTransaction transaction, BodyWindow window) {
        boolean bomb = window.length() > connection.options.bombLimit && window.length() > received * BOMB_RATIO;
        if (bomb) {
            transaction.raise(HttpEvent.COMPRESSION_BOMB);
        }
        return bomb;
    }

    private void cut(BodyWindow window) {
        if (!isCut) {
            isCut = true;
            connection.handler.cutBodies.increment();
            window.end();
            truncateFiles();
        }
    }

    private void truncateFiles() {
        if (file != null) {
            file.truncate();
        }
        if (multipart != null) {
            multipart.truncate();
        }
    }

    /** When a long body is first inspected, rules that also test the raw stream must see the same bytes. */
    private void alignRawStream(Message message, BodyWindow window, int added) {
        if (window.length() - added < sizes.minimal()) {
            long messageLength = message.head.bytes.length() + received;
            connection.context.overlapRawStream(side.direction, (int) Math.min(messageLength, sizes.minimal()));
            connection.context.inspectRawStream(side.direction);
        }
    }
}
