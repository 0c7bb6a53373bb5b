package dev.weir.engine.protocol.http;

/** Reads a client's requests. */
final class RequestReader extends MessageReader {
    /** How much white space may follow an HTTP/0.9 request before it is taken for one that lacks its protocol. */
    private static final int MOST_SPACE_AFTER_SIMPLE = 16;

    RequestReader(HttpConnection connection) {
        super(connection, MessageKind.REQUEST);
    }

    @Override
    HttpTransaction openTransaction() {
        return connection.openRequest();
    }

    @Override
    void onFirstLine(byte[] data, int from, int to) {
        HttpTransaction transaction = transaction();
        RequestLine.split(transaction);
        if (transaction.isSimple) {
            if (to - from <= MOST_SPACE_AFTER_SIMPLE && HttpText.skipSpace(data, from, to) == to) {
                state = State.AFTER_MESSAGE;
                return;
            }
            transaction.isSimple = false;
            transaction.raise(HttpEvent.REQUEST_LINE_MISSING_PROTOCOL);
        }
        transaction.request.progress = Stage.HEADERS;
        beginHeaders();
    }

    @Override
    void onHeadersEnd() {
        HttpTransaction transaction = transaction();
        transaction.knowsHost = true;
        RequestChecks.run(transaction);
        HeaderTable headers = transaction.request.head.headers;
        int coding = headers.find(HeaderName.TRANSFER_ENCODING);
        int length = headers.find(HeaderName.CONTENT_LENGTH);
        if (transaction.hasMethod("CONNECT")) {
            state = transaction.isComplete(MessageKind.RESPONSE.direction) ? State.AFTER_MESSAGE : State.PAUSED;
        } else if (coding >= 0) {
            beginChunks(headers, coding);
        } else {
            long size = length < 0 ? 0 : ContentLength.of(headers, length, transaction);
            if (size < 0) {
                fail(MessageKind.REQUEST.invalidLength);
            } else {
                beginSizedBody(size);
            }
        }
    }

    @Override
    boolean startsMessage(byte[] data, int from, int to) {
        int method = HttpText.skipSpace(data, from, to);
        int end = HttpText.skipWord(data, method, to);
        return (state == State.IDLE || !transaction().isSimple)
                && (end == to && method < to
                        ? HttpText.beginsMethod(data, method, to)
                        : HttpText.isMethod(data, method, end));
    }

    @Override
    void onStrayLine(byte[] data, int from, int to) {
        if (data[to - 1] == '\n' && HttpText.skipSpace(data, from, to) < to) {
            transaction().raise(HttpEvent.REQUEST_BODY_UNEXPECTED);
        }
        addBody(data, from, to);
    }

    @Override
    void onComplete(HttpTransaction transaction) {
        if (transaction.isSimple) {
            state = State.DISCARDING;
        }
    }

    /** Hears that a CONNECT was refused, so that what follows is still HTTP. */
    void resume(HttpTransaction transaction) {
        if (state == State.PAUSED && isReading(transaction)) {
            complete();
        }
    }

    /** Hears that the server refused a request, whose body the client was holding back until it had an answer. */
    void onRefusal(HttpTransaction transaction) {
        if (isReading(transaction)
                && state == State.SIZED_BODY
                && transaction.request.bodyLength == 0
                && transaction.request.head.headers.has(HeaderName.EXPECT)) {
            complete();
        }
    }

    private void beginChunks(HeaderTable headers, int coding) {
        if (HttpText.findIgnoreCase(headers.data(coding), headers.valueFrom(coding), headers.valueTo(coding), "chunked")
                < 0) {
            fail(HttpEvent.INVALID_TRANSFER_ENCODING_VALUE_IN_REQUEST);
            return;
        }
        if (message().version != HttpText.VERSION_1_1) {
            transaction().raise(HttpEvent.INVALID_TRANSFER_ENCODING_VALUE_IN_REQUEST);
        }
        beginBody(State.CHUNK_SIZE);
    }
}
