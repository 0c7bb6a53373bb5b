package dev.weir.engine.protocol.http;

import dev.weir.engine.base.Bytes;

/** Raises the events about a request's host and credentials. */
final class RequestChecks {
    private RequestChecks() {}

    static void run(HttpTransaction transaction) {
        Head head = transaction.request.head;
        ByteRange inUri = transaction.uri.hostAndPort;
        if (inUri.isPresent() && !isValid(head.data(), inUri.from, inUri.to)) {
            transaction.raise(HttpEvent.REQUEST_URI_HOST_INVALID);
        }
        checkHostHeader(transaction, head, inUri);
        checkAuthorization(transaction, head.headers);
    }

    private static void checkHostHeader(HttpTransaction transaction, Head head, ByteRange inUri) {
        HeaderTable headers = head.headers;
        int host = headers.find(HeaderName.HOST);
        if (host < 0) {
            if (transaction.request.version == HttpText.VERSION_1_1) {
                transaction.raise(HttpEvent.MISSING_HOST_HEADER);
            }
            return;
        }
        byte[] data = headers.data(host);
        int from = headers.valueFrom(host);
        int to = headers.valueTo(host);
        if (from < to && !isValid(data, from, to)) {
            transaction.raise(HttpEvent.REQUEST_HEADER_HOST_INVALID);
        }
        if (inUri.isPresent() && !agrees(head.data(), inUri, data, from, to)) {
            transaction.raise(HttpEvent.HOST_HEADER_AMBIGUOUS);
        }
    }

    private static boolean isValid(byte[] data, int from, int to) {
        int hostEnd = HostAndPort.hostEnd(data, from, to);
        return HostAndPort.isValidHost(data, from, hostEnd)
                && HostAndPort.port(data, hostEnd, to) != HostAndPort.INVALID_PORT;
    }

    private static boolean agrees(byte[] line, ByteRange inUri, byte[] header, int from, int to) {
        int uriEnd = HostAndPort.hostEnd(line, inUri.from, inUri.to);
        int headerEnd = HostAndPort.hostEnd(header, from, to);
        if (uriEnd - inUri.from != headerEnd - from) {
            return false;
        }
        for (int i = 0; i < headerEnd - from; i++) {
            if (Bytes.lower(line[inUri.from + i]) != Bytes.lower(header[from + i])) {
                return false;
            }
        }
        int uriPort = HostAndPort.port(line, uriEnd, inUri.to);
        int headerPort = HostAndPort.port(header, headerEnd, to);
        return uriPort < 0 || headerPort < 0 || uriPort == headerPort;
    }

    private static void checkAuthorization(HttpTransaction transaction, HeaderTable headers) {
        int header = headers.find(HeaderName.AUTHORIZATION);
        if (header < 0) {
            return;
        }
        byte[] data = headers.data(header);
        int from = headers.valueFrom(header);
        int to = headers.valueTo(header);
        if (!Bytes.startsWithIgnoreCase(data, from, to, "basic")
                && !Bytes.startsWithIgnoreCase(data, from, to, "digest")
                && !Bytes.startsWithIgnoreCase(data, from, to, "bearer")) {
            transaction.raise(HttpEvent.REQUEST_AUTH_UNRECOGNIZED);
        }
    }
}
