package dev.weir.engine.protocol.http;

import dev.weir.engine.base.ByteBuilder;

/** Splits a request's first line. The URI may hold spaces: only the last word is the protocol. */
final class RequestLine {
    private static final String UNSEEN_URI = "/libhtp::request_uri_not_seen";

    private RequestLine() {}

    /** Makes up the request of a response that has none, with the URI that Suricata logs for it. */
    static void standIn(HttpTransaction transaction) {
        transaction.beginRequest();
        Head head = transaction.request.head;
        head.bytes.appendAscii(UNSEEN_URI);
        head.second.set(0, UNSEEN_URI.length());
        head.headersFrom = UNSEEN_URI.length();
        transaction.request.progress = Stage.COMPLETE;
    }

    static void split(HttpTransaction transaction) {
        Head head = transaction.request.head;
        byte[] data = head.data();
        int end = head.line.to;
        int method = HttpText.skipSpace(data, 0, end);
        if (method > 0) {
            transaction.raise(HttpEvent.REQUEST_LINE_LEADING_WHITESPACE);
        }
        head.first.set(method, HttpText.skipWord(data, method, end));
        int uri = head.first.to;
        for (; uri < end && HttpText.isSpace(data[uri]); uri++) {
            if (data[uri] != ' ') {
                transaction.raise(HttpEvent.METHOD_DELIM_NON_COMPLIANT);
            }
        }
        if (uri < end) {
            splitTarget(transaction, head, uri);
        }
        transaction.isSimple = !head.third.isPresent();
        if (transaction.request.version == HttpText.NOT_A_VERSION
                && !HttpText.isMethod(data, head.first.from, head.first.to)) {
            HttpEvent withTarget = transaction.isSimple
                    ? HttpEvent.REQUEST_LINE_INVALID
                    : HttpEvent.REQUEST_LINE_UNKNOWN_METHOD_INVALID_PROTOCOL;
            transaction.raise(uri < end ? withTarget : HttpEvent.REQUEST_LINE_UNKNOWN_METHOD);
        }
    }

    private static void splitTarget(HttpTransaction transaction, Head head, int from) {
        byte[] data = head.data();
        int end = HttpText.trimEnd(data, from, head.line.to);
        int gap = end - 1;
        while (gap > from && data[gap] != ' ') {
            gap--;
        }
        if (gap == from) {
            gap = lastSpace(data, from, end);
            if (gap > from) {
                transaction.raise(HttpEvent.URI_DELIM_NON_COMPLIANT);
            }
        }
        head.second.set(from, gap == from ? end : HttpText.trimEnd(data, from, gap));
        if (gap > from) {
            head.third.set(HttpText.skipSpace(data, gap, end), end);
            transaction.request.version = HttpText.version(data, head.third.from, end);
        }
        if (transaction.hasMethod("CONNECT")) {
            transaction.uri.takeAsAuthority(data, from, head.second.to);
        } else {
            transaction.uri.split(data, from, head.second.to);
        }
        checkEncoding(transaction, head);
    }

    private static int lastSpace(byte[] data, int from, int to) {
        int at = to - 1;
        while (at > from && !HttpText.isSpace(data[at])) {
            at--;
        }
        return at;
    }

    private static void checkEncoding(HttpTransaction transaction, Head head) {
        ServerOptions options = transaction.options;
        if ((options.uri.decodesPathTwice() || options.uri.decodesQueryTwice())
                && options.normalizer.append(
                        head.data(), transaction.uri.pathFrom, head.second.to, new ByteBuilder())) {
            transaction.raise(HttpEvent.DOUBLE_ENCODED_URI);
        }
    }
}
