package dev.weir.engine.protocol.http;

import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Bytes;

/** Reads a server's responses. */
final class ResponseReader extends MessageReader {
    private static final int CONTINUE = 100;
    private static final int SWITCHING_PROTOCOLS = 101;
    private static final int NO_CONTENT = 204;
    private static final int NOT_MODIFIED = 304;
    private static final int LARGEST_STATUS = 999;
    private static final int INFORMATIONAL = 1;
    private static final int SUCCESS = 2;
    private static final int CLIENT_ERROR = 4;
    private static final int USUAL_TUNNEL_PORT = 443;
    private static final String PROTOCOL = "http";

    private final ByteView value = new ByteView();
    private boolean sawContinue;

    ResponseReader(HttpConnection connection) {
        super(connection, MessageKind.RESPONSE);
    }

    @Override
    HttpTransaction openTransaction() {
        sawContinue = false;
        return connection.openResponse();
    }

    @Override
    void onBegin() {
        if (transaction().isSimple) {
            beginBody(State.BODY_UNTIL_CLOSE);
        }
    }

    @Override
    void onFirstLine(byte[] data, int from, int to) {
        Head head = message().head;
        if (startsMessage(head.data(), 0, head.bytes.length())) {
            splitStatusLine(transaction(), head);
            // An interim response is replaced by the real one, so its line must not become final.
            message().progress = transaction().status == CONTINUE ? Stage.LINE : Stage.HEADERS;
            beginHeaders();
            return;
        }
        boolean statusLineFollows = to - from > 1 && data[from] == 'H';
        if (!statusLineFollows) {
            addBody(head.data(), 0, head.bytes.length());
        }
        restartHead();
        if (from == to) {
            state = State.AFTER_MESSAGE;
        }
    }

    @Override
    void onHeadersEnd() {
        HttpTransaction transaction = transaction();
        HeaderTable headers = transaction.response.head.headers;
        int length = headers.find(HeaderName.CONTENT_LENGTH);
        long size = length < 0 ? 0 : ContentLength.of(headers, length, transaction);
        boolean coded = headers.value(HeaderName.TRANSFER_ENCODING, value);
        int status = transaction.status;
        if (status / 100 == CLIENT_ERROR) {
            connection.requests.onRefusal(transaction);
        }
        if (status == CONTINUE && !coded && size <= 0) {
            skipInterimResponse();
        } else if (opensTunnel(transaction) || (status == SWITCHING_PROTOCOLS && !coded && size <= 0)) {
            complete();
            handOver(transaction);
        } else if (hasNoBody(transaction, coded || length >= 0)) {
            beginSizedBody(0);
        } else if (coded && HttpText.findIgnoreCase(value.data(), value.from(), value.to(), "chunked") >= 0) {
            beginChunks();
        } else if (size < 0) {
            fail(MessageKind.RESPONSE.invalidLength);
        } else if (length >= 0) {
            beginSizedBody(size);
        } else {
            beginUnsizedBody(headers);
        }
    }

    /** A line that is cut off inside the protocol's name may still turn out to be a status line. */
    @Override
    boolean startsMessage(byte[] data, int from, int to) {
        int at = from;
        while (at < to && (data[at] == 0 || HttpText.isSpace(data[at]))) {
            at++;
        }
        return at < to && Bytes.startsWithIgnoreCase(data, at, to, PROTOCOL.substring(0, Math.min(4, to - at)));
    }

    @Override
    void onStrayLine(byte[] data, int from, int to) {
        transaction().raise(HttpEvent.RESPONSE_BODY_UNEXPECTED);
        addBody(data, from, to);
    }

    @Override
    void onComplete(HttpTransaction transaction) {
        if (!opensTunnel(transaction)) {
            connection.requests.resume(transaction);
        }
    }

    private static void splitStatusLine(HttpTransaction transaction, Head head) {
        byte[] data = head.data();
        int end = head.line.to;
        int protocol = HttpText.findIgnoreCase(data, 0, end, "h");
        head.first.set(protocol, HttpText.skipWord(data, protocol, end));
        int code = HttpText.skipSpace(data, head.first.to, end);
        long status = -1;
        if (code < end) {
            head.second.set(code, HttpText.skipWord(data, code, end));
            status = HttpText.decimal(data, code, head.second.to);
            int message = HttpText.skipSpace(data, head.second.to, end);
            head.third.set(message, end);
        }
        // Rules written for Suricata 8 see a status line with its ending.
        head.line.to = head.bytes.length();
        transaction.response.version = HttpText.version(data, protocol, head.first.to);
        transaction.status = status >= CONTINUE && status <= LARGEST_STATUS ? (int) status : -1;
        if (transaction.response.version == HttpText.NOT_A_VERSION) {
            transaction.raise(HttpEvent.RESPONSE_INVALID_PROTOCOL);
        }
        if (transaction.status < 0) {
            transaction.raise(HttpEvent.RESPONSE_INVALID_STATUS);
        }
    }

    private void skipInterimResponse() {
        if (sawContinue) {
            transaction().raise(HttpEvent.CONTINUE_ALREADY_SEEN);
        }
        sawContinue = true;
        state = State.NEXT_HEAD;
    }

    private static boolean opensTunnel(HttpTransaction transaction) {
        return transaction.status / 100 == SUCCESS && transaction.hasMethod("CONNECT");
    }

    private static boolean hasNoBody(HttpTransaction transaction, boolean announcesBody) {
        int status = transaction.status;
        if (transaction.hasMethod("HEAD")) {
            return true;
        }
        boolean forbidsBody = status / 100 == INFORMATIONAL || status == NO_CONTENT || status == NOT_MODIFIED;
        if (forbidsBody && announcesBody) {
            transaction.raise(HttpEvent.RESPONSE_BODY_UNEXPECTED);
        }
        if (status == SWITCHING_PROTOCOLS) {
            transaction.raise(HttpEvent.SWITCHING_PROTO_WITH_CONTENT_LENGTH);
        }
        return forbidsBody && !announcesBody;
    }

    private void beginChunks() {
        if (!Bytes.equalsIgnoreCase(value.data(), value.from(), value.to(), "chunked")) {
            transaction().raise(HttpEvent.RESPONSE_ABNORMAL_TRANSFER_ENCODING);
        }
        if (message().version != HttpText.VERSION_1_1) {
            transaction().raise(HttpEvent.RESPONSE_CHUNKED_OLD_PROTO);
        }
        beginBody(State.CHUNK_SIZE);
    }

    private void beginUnsizedBody(HeaderTable headers) {
        if (headers.value(HeaderName.CONTENT_TYPE, value)
                && HttpText.findIgnoreCase(value.data(), value.from(), value.to(), "multipart/byteranges") >= 0) {
            transaction().raise(HttpEvent.RESPONSE_MULTIPART_BYTERANGES);
        }
        beginBody(State.BODY_UNTIL_CLOSE);
    }

    /** Passes the flow on after a CONNECT or an upgrade. What no other parser takes is no longer HTTP. */
    private void handOver(HttpTransaction transaction) {
        boolean taken = false;
        if (opensTunnel(transaction)) {
            int port = HttpRecord.port(transaction);
            taken = connection.context.switchProtocol(null, port > 0 ? port : USUAL_TUNNEL_PORT);
            if (!taken) {
                transaction.raise(HttpEvent.FAILED_PROTOCOL_CHANGE);
            }
        } else if (transaction.response.head.headers.value(HeaderName.UPGRADE, value)) {
            if (Bytes.equalsIgnoreCase(value.data(), value.from(), value.to(), "websocket")) {
                taken = upgrade(transaction, "websocket");
            } else if (HttpText.isExactly(value.data(), value.from(), value.to(), "h2c")) {
                connection.context.bequeath(new UpgradedRequest(transaction.request.head));
                taken = upgrade(transaction, "http2");
            }
        }
        state = taken ? State.PAUSED : State.DISCARDING;
        connection.requests.state = state;
    }

    private boolean upgrade(HttpTransaction transaction, String protocol) {
        boolean taken = connection.context.switchProtocol(protocol, 0);
        if (!taken) {
            transaction.raise(HttpEvent.FAILED_PROTOCOL_CHANGE);
        }
        return taken;
    }
}
