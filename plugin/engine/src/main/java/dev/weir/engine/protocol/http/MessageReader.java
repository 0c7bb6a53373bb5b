package dev.weir.engine.protocol.http;

import dev.weir.engine.app.Parser;
import dev.weir.engine.base.Bytes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads one direction's messages: what requests and responses have in common. */
abstract sealed class MessageReader permits RequestReader, ResponseReader {
    private static final int LONGEST_HEAD = 1 << 20;
    private static final int MOST_SIZE_DIGITS = 8;
    private static final int BLANK_LINE_LENGTH = 2;

    /** What is expected next. */
    enum State {
        IDLE,
        LINE,
        /** The first line of a head that replaces an interim one. */
        NEXT_HEAD,
        HEADERS,
        SIZED_BODY,
        BODY_UNTIL_CLOSE,
        CHUNK_SIZE,
        CHUNK_DATA,
        CHUNK_END,
        /** The message should be over, but bytes that do not start another one still count as its body. */
        AFTER_MESSAGE,
        /** The bytes are left unread until the other direction says what they are. */
        PAUSED,
        DISCARDING,
        FAILED
    }

    final HttpConnection connection;
    final BodyReader body;
    State state = State.IDLE;

    /** The bytes still due of a sized body or a chunk. */
    long remaining;

    private final MessageKind side;
    private final HeaderReader headerReader;
    private @Nullable HttpTransaction current;
    private int lineFrom;
    private int trailersFrom;

    /** Whether a gap has swallowed the start of the next message. */
    private boolean lostStart;

    /** False for the rest of a message whose start was lost, which is no request or response to a frame rule. */
    private boolean framed;

    private boolean insideStrayLine;

    MessageReader(HttpConnection connection, MessageKind side) {
        this.connection = connection;
        this.side = side;
        body = new BodyReader(connection, side);
        headerReader = new HeaderReader(side, connection.options.mostHeaders);
    }

    abstract HttpTransaction openTransaction();

    /** Hears that a message has begun, and is expected to start with its first line. */
    void onBegin() {}

    /** Reads the first line, which is all that the head holds. The range is the input after it. */
    abstract void onFirstLine(byte[] data, int from, int to);

    /** Decides how the body is framed. */
    abstract void onHeadersEnd();

    /** Whether a line that follows a message starts the next one. */
    abstract boolean startsMessage(byte[] data, int from, int to);

    abstract void onStrayLine(byte[] data, int from, int to);

    abstract void onComplete(HttpTransaction transaction);

    final HttpTransaction transaction() {
        return Objects.requireNonNull(current);
    }

    final Message message() {
        return transaction().message(side.direction);
    }

    final boolean isReading(HttpTransaction transaction) {
        return current == transaction;
    }

    final int parse(byte[] data, int from, int to) {
        int at = from;
        while (at < to && state != State.FAILED) {
            if (state == State.IDLE) {
                framed = !lostStart || startsMessage(data, at, to);
                lostStart = false;
                begin();
            }
            HttpTransaction transaction = current;
            int start = at;
            at = readMessage(data, at, to);
            if (transaction != null && at > start) {
                transaction.touch(side.direction);
                if (framed) {
                    connection.context.growFrame(side.frame, side.direction, data, start, at, transaction);
                }
            }
            if (state == State.AFTER_MESSAGE && (at < to || !insideStrayLine)) {
                complete();
            }
            if (transaction != null && current == null) {
                connection.context.endFrame(side.frame, side.direction);
            }
            if (at < to && state != State.IDLE && state != State.DISCARDING) {
                break;
            }
        }
        return state == State.FAILED ? Parser.FAILED : at - from;
    }

    /** A body carries on past a gap. In a head, the bytes on either side of it are read as if they met. */
    final void skipGap(long length) {
        if (state == State.SIZED_BODY || state == State.CHUNK_DATA || state == State.BODY_UNTIL_CLOSE) {
            long missing = state == State.BODY_UNTIL_CLOSE ? length : Math.min(length, remaining);
            transaction().touch(side.direction);
            body.skipGap(transaction(), missing);
            count(missing);
            if (state == State.AFTER_MESSAGE) {
                complete();
                connection.context.endFrame(side.frame, side.direction);
                lostStart = missing < length;
            }
        } else if (current != null) {
            current.raise(HttpEvent.INVALID_GAP);
        } else {
            lostStart = true;
        }
    }

    /** Makes what it can of a message that the end of the stream cuts short. */
    final void end() {
        if (current == null || state == State.PAUSED) {
            return;
        }
        current.touch(side.direction);
        if (state == State.LINE && message().head.bytes.length() > 0) {
            endFirstLine(message().head.data(), 0, 0);
        }
        if (state == State.HEADERS) {
            headerReader.finish(transaction(), message().head);
            message().head.isRegular = false;
            reviseIfTrailers(message().head);
            state = State.AFTER_MESSAGE;
        }
        boolean endsWithStream =
                side == MessageKind.RESPONSE && (state == State.SIZED_BODY || state == State.BODY_UNTIL_CLOSE);
        if (state == State.AFTER_MESSAGE || endsWithStream) {
            complete();
        } else {
            body.cutShort(transaction());
            message().isCutOff = true;
            current = null;
            state = State.DISCARDING;
        }
    }

    final void close() {
        body.close();
    }

    final void beginSizedBody(long length) {
        remaining = length;
        beginBody(length == 0 ? State.AFTER_MESSAGE : State.SIZED_BODY);
    }

    final void beginBody(State framing) {
        state = framing;
        message().progress = Stage.BODY;
        body.begin(transaction());
    }

    final void beginHeaders() {
        Head head = message().head;
        head.headersFrom = head.bytes.length();
        lineFrom = head.headersFrom;
        state = State.HEADERS;
    }

    /** Forgets the head so far and expects a first line again. */
    final void restartHead() {
        message().head.clear();
        lineFrom = 0;
        state = State.LINE;
    }

    final void addBody(byte[] data, int from, int to) {
        message().bodyLength += to - from;
        body.add(transaction(), data, from, to);
    }

    final void fail(HttpEvent cause) {
        transaction().raise(cause);
        state = State.FAILED;
    }

    final void complete() {
        HttpTransaction transaction = transaction();
        body.finish(transaction);
        message().progress = Stage.COMPLETE;
        transaction.touch(side.direction);
        current = null;
        insideStrayLine = false;
        state = State.IDLE;
        connection.context.inspectRawStream(side.direction);
        onComplete(transaction);
    }

    private void begin() {
        current = openTransaction();
        message().begin(connection.handler);
        lineFrom = 0;
        state = State.LINE;
        connection.context.overlapRawStream(side.direction, body.sizes.minimal());
        onBegin();
    }

    /** Reads until the input ends, the next message starts or nothing more can be done. Returns where it stopped. */
    private int readMessage(byte[] data, int from, int to) {
        int at = from;
        while (at < to) {
            int next =
                    switch (state) {
                        case LINE, NEXT_HEAD -> readFirstLine(data, at, to);
                        case HEADERS -> readHeaders(data, at, to);
                        case SIZED_BODY, CHUNK_DATA -> readBody(data, at, at + (int) Math.min(remaining, to - at));
                        case BODY_UNTIL_CLOSE -> readBody(data, at, to);
                        case CHUNK_SIZE -> readChunkSize(data, at, to);
                        case CHUNK_END -> readChunkEnd(data, at, to);
                        case AFTER_MESSAGE -> readStrayLine(data, at, to);
                        case DISCARDING -> to;
                        case IDLE, PAUSED, FAILED -> at;
                    };
            if (next == at) {
                break;
            }
            at = next;
        }
        return at;
    }

    private int readFirstLine(byte[] data, int from, int to) {
        if (state == State.NEXT_HEAD) {
            restartHead();
        }
        int newline = Bytes.indexOf(data, from, to, '\n');
        int end = newline < 0 ? to : newline + 1;
        message().head.bytes.append(data, from, end);
        if (newline < 0) {
            checkLength(message().head);
        } else {
            endFirstLine(data, end, to);
        }
        return end;
    }

    private void endFirstLine(byte[] data, int from, int to) {
        Head head = message().head;
        int length = head.bytes.length();
        if (HttpText.skipSpace(head.data(), 0, length) == length) {
            restartHead();
        } else {
            head.line.set(0, HttpText.chomp(head.data(), 0, length));
            head.headersFrom = length;
            onFirstLine(data, from, to);
        }
    }

    private int readHeaders(byte[] data, int from, int to) {
        Head head = message().head;
        int at = from;
        while (at < to && state == State.HEADERS) {
            int newline = Bytes.indexOf(data, at, to, '\n');
            int end = newline < 0 ? to : newline + 1;
            head.bytes.append(data, at, end);
            at = end;
            if (newline >= 0) {
                endHeaderLine(head);
            }
        }
        if (state == State.HEADERS) {
            checkLength(head);
            boolean nextHeaderBegan = lineFrom < head.bytes.length() && !HttpText.isSpace(head.data()[lineFrom]);
            if (nextHeaderBegan && !headerReader.commit(transaction(), head)) {
                state = State.FAILED;
            }
        }
        return at;
    }

    private void endHeaderLine(Head head) {
        byte[] data = head.data();
        int from = lineFrom;
        lineFrom = head.bytes.length();
        int to = HttpText.chomp(data, from, lineFrom);
        head.isRegular &= lineFrom - to == 2;
        if (from == to) {
            endHeaders(head);
            return;
        }
        // Browsers also end a response's header at a CR that stands alone.
        while (from < to && state == State.HEADERS) {
            int end = side == MessageKind.RESPONSE ? HttpText.find(data, from, to, '\r') : to;
            head.isRegular &= end == to;
            if (end > from && !headerReader.addLine(transaction(), head, from, end)) {
                state = State.FAILED;
            }
            from = end + 1;
        }
    }

    private void endHeaders(Head head) {
        if (!headerReader.finish(transaction(), head)) {
            state = State.FAILED;
        } else if (message().progress == Stage.TRAILER) {
            head.isRegular = false;
            state = State.AFTER_MESSAGE;
            reviseIfTrailers(head);
        } else {
            onHeadersEnd();
        }
    }

    private void reviseIfTrailers(Head head) {
        if (message().progress == Stage.TRAILER && head.bytes.length() > trailersFrom + BLANK_LINE_LENGTH) {
            transaction().revise(side.direction);
        }
    }

    private void checkLength(Head head) {
        int length = head.bytes.length();
        if (length - lineFrom > connection.options.longestLine || length > LONGEST_HEAD) {
            fail(side.fieldTooLong);
        }
    }

    private int readBody(byte[] data, int from, int to) {
        body.add(transaction(), data, from, to);
        count(to - from);
        return to;
    }

    private void count(long bodyBytes) {
        message().bodyLength += bodyBytes;
        remaining -= bodyBytes;
        if (state != State.BODY_UNTIL_CLOSE && remaining == 0) {
            state = state == State.CHUNK_DATA ? State.CHUNK_END : State.AFTER_MESSAGE;
        }
    }

    /** Leaves an unfinished line unread, to be offered again. */
    private int readChunkSize(byte[] data, int from, int to) {
        int end = HttpText.find(data, from, to, '\n');
        int digits = HttpText.skipSpace(data, from, end);
        boolean plausible = digits == end || HttpText.hexValue(data[digits]) >= 0;
        if (end == to && (plausible || side == MessageKind.REQUEST)) {
            if (to - from > connection.options.longestLine) {
                fail(side.fieldTooLong);
            }
            return from;
        }
        int next = Math.min(end + 1, to);
        if (digits < end && !beginChunk(data, digits, end)) {
            return onInvalidChunk(data, from, next);
        }
        message().bodyLength += next - from;
        return next;
    }

    private boolean beginChunk(byte[] data, int from, int to) {
        long size = 0;
        int at = from;
        for (; at < to && HttpText.hexValue(data[at]) >= 0 && size >> 4 * MOST_SIZE_DIGITS == 0; at++) {
            size = size << 4 | HttpText.hexValue(data[at]);
        }
        if (at == from || size > Integer.MAX_VALUE) {
            return false;
        }
        if (HttpText.find(data, at, to, ';') < to) {
            transaction().raise(side.chunkExtension);
        }
        remaining = size;
        state = size > 0 ? State.CHUNK_DATA : State.HEADERS;
        if (size == 0) {
            body.end(transaction());
            message().progress = Stage.TRAILER;
            trailersFrom = message().head.bytes.length();
        }
        return true;
    }

    /** A server refuses a request with a bad chunk, but a browser shows the rest of such a response as it is. */
    private int onInvalidChunk(byte[] data, int from, int to) {
        if (side == MessageKind.REQUEST) {
            fail(side.invalidChunkLength);
            return from;
        }
        transaction().raise(side.invalidChunkLength);
        state = State.BODY_UNTIL_CLOSE;
        return readBody(data, from, to);
    }

    private int readChunkEnd(byte[] data, int from, int to) {
        int newline = Bytes.indexOf(data, from, to, '\n');
        int end = newline < 0 ? to : newline + 1;
        message().bodyLength += end - from;
        state = newline < 0 ? State.CHUNK_END : State.CHUNK_SIZE;
        return end;
    }

    private int readStrayLine(byte[] data, int from, int to) {
        int end = Math.min(HttpText.find(data, from, to, '\n') + 1, to);
        if (startsMessage(data, from, end)) {
            return from;
        }
        insideStrayLine = side == MessageKind.REQUEST && data[end - 1] != '\n';
        onStrayLine(data, from, end);
        return end;
    }
}
