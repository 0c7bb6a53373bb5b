package dev.weir.engine.protocol.http;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Row.BufferReader;
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.app.Sides;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Direction;
import dev.weir.engine.file.FileRows;

/** The buffers of an HTTP/1 transaction. */
final class HttpRows {
    private static final String CRLF = "\r\n";

    private HttpRows() {}

    /** One class reads every buffer, since a lambda for each would lengthen start-up. */
    private enum Part implements BufferReader {
        FIRST_WORD,
        SECOND_WORD,
        THIRD_WORD,
        LINE,
        URI,
        HOST,
        RAW_HOST,
        HEADERS,
        RAW_HEADERS,
        NAMES,
        START,
        EACH_HEADER,
        BODY;

        @Override
        public boolean read(Transaction transaction, Direction direction, int index, BufferView out) {
            HttpTransaction http = (HttpTransaction) transaction;
            Message message = http.message(direction);
            Head head = message.head;
            return switch (this) {
                case FIRST_WORD -> head.first.show(head.data(), out);
                case SECOND_WORD -> head.second.show(head.data(), out);
                case THIRD_WORD -> head.third.show(head.data(), out);
                case LINE -> head.line.show(head.data(), out);
                case URI -> head.line.isPresent() && head.second.isPresent() && showUri(http, head, out);
                case HOST -> http.showHost(out);
                case RAW_HOST -> showRawHost(http, head, out);
                case HEADERS -> hasHeaders(message) && showHeaders(head, cookieOf(direction), out);
                case RAW_HEADERS -> hasHeaders(message) && showRawHeaders(head, out);
                case NAMES -> hasHeaders(message) && showNames(head.headers, out);
                case START -> hasHeaders(message) && showStart(head, out);
                case EACH_HEADER -> showHeader(head.headers, index, out);
                case BODY -> message.body != null && message.body.show(out);
            };
        }
    }

    private record ValueOf(HeaderName name) implements BufferReader {
        @Override
        public boolean read(Transaction transaction, Direction direction, int index, BufferView out) {
            return showValue(((HttpTransaction) transaction).message(direction).head.headers, name, out);
        }
    }

    static void declare(Declarations rows) {
        rows.at(Sides.REQUEST, Stage.LINE)
                .buffer("http.method", "the request's method", Part.FIRST_WORD)
                .buffer("http.uri", "the normalised URI", Part.URI)
                .buffer("http.uri.raw", "the URI as it was sent", Part.SECOND_WORD)
                .buffer("http.protocol", "the protocol and its version", Part.THIRD_WORD)
                .buffer("http.request_line", "the request's first line", Part.LINE);
        rows.at(Sides.RESPONSE, Stage.LINE)
                .buffer("http.protocol", "the protocol and its version", Part.FIRST_WORD)
                .buffer("http.stat_code", "the status code", Part.SECOND_WORD)
                .buffer("http.stat_msg", "the status message", Part.THIRD_WORD)
                .buffer("http.response_line", "the response's first line", Part.LINE);
        rows.at(Sides.BOTH, Stage.HEADERS)
                .buffer("http.header", "the normalised headers, without cookies", Part.HEADERS)
                .buffer("http.header.raw", "the headers as they were sent", Part.RAW_HEADERS)
                .buffer("http.header_names", "the headers' names, one a line", Part.NAMES)
                .buffer("http.start", "the first line and the headers", Part.START);
        rows.at(Sides.REQUEST, Stage.HEADERS)
                .buffer("http.host", "the host, in lower case and without its port", Part.HOST)
                .buffer("http.host.raw", "the host as it was sent", Part.RAW_HOST)
                .buffer("http.request_header", "each request header", Shape.LIST, Part.EACH_HEADER);
        rows.at(Sides.RESPONSE, Stage.HEADERS)
                .buffer("http.response_header", "each response header", Shape.LIST, Part.EACH_HEADER);
        for (HeaderRow row : HeaderRow.ALL) {
            rows.at(row.sides(), Stage.HEADERS)
                    .buffer(row.name(), row.help(), new ValueOf(new HeaderName(row.header())));
        }
        rows.at(Sides.REQUEST, Stage.BODY).buffer("http.request_body", "the request's decoded body", Part.BODY);
        rows.at(Sides.RESPONSE, Stage.BODY).buffer("http.response_body", "the response's decoded body", Part.BODY);
        FileRows.declare(rows.at(Sides.BOTH, Stage.BODY));
    }

    private static boolean hasHeaders(Message message) {
        return message.progress > Stage.HEADERS;
    }

    private static HeaderName cookieOf(Direction direction) {
        return direction == Direction.TO_SERVER ? HeaderName.COOKIE : HeaderName.SET_COOKIE;
    }

    private static boolean showUri(HttpTransaction transaction, Head head, BufferView out) {
        byte[] data = head.data();
        int path = transaction.uri.pathFrom;
        ServerOptions options = transaction.options;
        int from = options.uri.includesAuthority() ? head.second.from : path;
        if (from == path && options.normalizer.leavesAlone(data, path, head.second.to)) {
            return path < head.second.to && out.set(data, path, head.second.to);
        }
        ByteBuilder uri = out.scratch();
        uri.append(data, from, path);
        options.normalizer.append(data, path, head.second.to, uri);
        return out.set(uri);
    }

    private static boolean showRawHost(HttpTransaction transaction, Head head, BufferView out) {
        ByteRange inUri = transaction.uri.hostAndPort;
        return inUri.isPresent()
                ? HostAndPort.showHost(head.data(), inUri.from, inUri.to, out)
                : showValue(head.headers, HeaderName.HOST, out);
    }

    private static boolean showValue(HeaderTable headers, HeaderName name, BufferView out) {
        int header = headers.find(name);
        return header >= 0 && out.set(headers.data(header), headers.valueFrom(header), headers.valueTo(header));
    }

    private static boolean showHeaders(Head head, HeaderName cookie, BufferView out) {
        HeaderTable headers = head.headers;
        int leftOut = headers.find(cookie);
        if (headers.count() == (leftOut < 0 ? 0 : 1)) {
            return false;
        }
        if (head.isRegular && leftOut < 0) {
            return out.set(head.data(), head.headersFrom, regularEnd(head));
        }
        ByteBuilder text = out.scratch();
        if (head.isRegular) {
            text.append(head.data(), head.headersFrom, headers.nameFrom(leftOut));
            text.append(head.data(), headers.valueTo(leftOut) + CRLF.length(), regularEnd(head));
        } else {
            writeHeaders(headers, leftOut, text);
        }
        return out.set(text);
    }

    /** Where the last header's line ends, in a regular head that has one. */
    private static int regularEnd(Head head) {
        return head.headers.valueTo(head.headers.count() - 1) + CRLF.length();
    }

    private static void writeHeaders(HeaderTable headers, int leftOut, ByteBuilder text) {
        for (int header = 0; header < headers.count(); header++) {
            if (header != leftOut) {
                headers.write(header, text);
                text.appendAscii(CRLF);
            }
        }
    }

    private static boolean showRawHeaders(Head head, BufferView out) {
        return head.headersFrom < head.bytes.length() && out.set(head.data(), head.headersFrom, head.bytes.length());
    }

    private static boolean showNames(HeaderTable headers, BufferView out) {
        ByteBuilder text = out.scratch();
        text.appendAscii(CRLF);
        for (int header = 0; header < headers.count(); header++) {
            text.append(headers.data(header), headers.nameFrom(header), headers.nameTo(header));
            text.appendAscii(CRLF);
        }
        text.appendAscii(CRLF);
        return headers.count() > 0 && out.set(text);
    }

    private static boolean showStart(Head head, BufferView out) {
        if (!head.line.isPresent()) {
            return false;
        }
        if (head.isRegular && head.headers.count() > 0 && head.headersFrom == head.line.to + CRLF.length()) {
            return out.set(head.data(), 0, regularEnd(head) + CRLF.length());
        }
        ByteBuilder text = out.scratch();
        text.append(head.data(), 0, head.line.to);
        text.appendAscii(CRLF);
        writeHeaders(head.headers, -1, text);
        if (head.headers.count() > 0) {
            text.appendAscii(CRLF);
        }
        return out.set(text);
    }

    private static boolean showHeader(HeaderTable headers, int index, BufferView out) {
        if (index >= headers.count()) {
            return false;
        }
        ByteBuilder text = out.scratch();
        headers.write(index, text);
        return out.set(text);
    }
}
