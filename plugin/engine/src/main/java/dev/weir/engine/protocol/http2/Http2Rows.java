package dev.weir.engine.protocol.http2;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Row.BufferReader;
import dev.weir.engine.app.Row.FieldReader;
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.app.Sides;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.file.FileRows;
import dev.weir.engine.protocol.http.HeaderRow;
import dev.weir.engine.protocol.http.HostAndPort;
import dev.weir.engine.protocol.http2.Half.Note;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** HTTP/2's own rows, and HTTP's buffers as far as they have a meaning in it. */
final class Http2Rows {
    private static final String CRLF = "\r\n";
    private static final byte[] PROTOCOL = Bytes.ascii("HTTP/2");

    private Http2Rows() {}

    private enum Part implements BufferReader {
        VERSION,
        NO_MESSAGE,
        REQUEST_LINE,
        RESPONSE_LINE,
        HOST,
        HEADERS,
        RAW_HEADERS,
        NAMES,
        EACH_HEADER,
        EACH_NAME;

        @Override
        public boolean read(Transaction transaction, Direction direction, int index, BufferView out) {
            Half half = ((Exchange) transaction).half(direction);
            return switch (this) {
                case VERSION -> out.set(PROTOCOL);
                case NO_MESSAGE -> out.set(PROTOCOL, 0, 0);
                case REQUEST_LINE -> showRequestLine(half, out);
                case RESPONSE_LINE -> showResponseLine(half.value(":status"), out);
                case HOST -> showHost(half.value(":authority"), out);
                case HEADERS -> showHeaders(half, direction == Direction.TO_SERVER ? "cookie" : "set-cookie", out);
                case RAW_HEADERS -> showHeaders(half, null, out);
                case NAMES -> showNames(half, out);
                case EACH_HEADER -> index < half.headers.size() && showHeader(half.headers.get(index), out);
                case EACH_NAME -> index < half.headers.size() && out.set(half.headers.get(index).name);
            };
        }
    }

    /** Passes over the ordinary headers of an upgrading request, which rules have already seen as HTTP/1. */
    private record ValueOf(String header) implements BufferReader {
        @Override
        public boolean read(Transaction transaction, Direction direction, int index, BufferView out) {
            Half half = ((Exchange) transaction).half(direction);
            byte[] value = half.isInherited && header.charAt(0) != ':' ? null : half.value(header);
            return value != null && out.set(value);
        }
    }

    private record NotesOf(Note kind) implements FieldReader {
        @Override
        public long read(Transaction transaction, Direction direction, int index) {
            return ((Exchange) transaction).half(direction).note(kind, index);
        }
    }

    static void declare(Declarations rows) {
        declareHttp(rows);
        FileRows.declare(rows);
        field(rows, "http2.frametype", "each frame's type", Codes.symbols(Codes.FRAME_TYPES), Note.FRAME_TYPE);
        field(
                rows,
                "http2.errorcode",
                "why a stream or connection ended",
                Codes.symbols(Codes.ERRORS),
                Note.ERROR_CODE);
        field(rows, "http2.priority", "a stream's weight", Map.of(), Note.PRIORITY);
        field(rows, "http2.window", "a window's increment", Map.of(), Note.WINDOW);
        field(rows, "http2.size_update", "a new size of the header table", Map.of(), Note.TABLE_SIZE);
        rows.test("http2.settings", "a setting and its value", SettingCondition::parse)
                .buffer("http2.header_name", "each header's name", Shape.LIST, Part.EACH_NAME);
    }

    private static void field(Declarations rows, String name, String help, Map<String, Long> symbols, Note kind) {
        rows.field(name, help, Shape.LIST, symbols, new NotesOf(kind));
    }

    private static void declareHttp(Declarations rows) {
        rows.buffer("http.protocol", "the protocol and its version", Part.VERSION)
                .buffer("http.header", "the headers, without cookies", Part.HEADERS)
                .buffer("http.header.raw", "all the headers", Part.RAW_HEADERS)
                .buffer("http.header_names", "the headers' names, one a line", Part.NAMES);
        rows.at(Sides.REQUEST, 0)
                .buffer("http.method", "the request's method", new ValueOf(":method"))
                .buffer("http.uri", "the path", new ValueOf(":path"))
                .buffer("http.uri.raw", "the path", new ValueOf(":path"))
                .buffer("http.host", "the host, in lower case and without its port", Part.HOST)
                .buffer("http.host.raw", "the authority", new ValueOf(":authority"))
                .buffer("http.request_line", "the method and path, as a line", Part.REQUEST_LINE)
                .buffer("http.request_header", "each request header", Shape.LIST, Part.EACH_HEADER)
                .buffer("http.request_body", "the request's decoded data", FileRows.data());
        rows.at(Sides.RESPONSE, 0)
                .buffer("http.stat_code", "the status code", new ValueOf(":status"))
                .buffer("http.stat_msg", "always empty", Part.NO_MESSAGE)
                .buffer("http.response_line", "the status, as a line", Part.RESPONSE_LINE)
                .buffer("http.response_header", "each response header", Shape.LIST, Part.EACH_HEADER)
                .buffer("http.response_body", "the response's decoded data", FileRows.data());
        for (HeaderRow row : HeaderRow.ALL) {
            rows.at(row.sides(), 0).buffer(row.name(), row.help(), new ValueOf(row.header()));
        }
    }

    private static boolean showRequestLine(Half half, BufferView out) {
        byte[] method = half.value(":method");
        byte[] path = half.value(":path");
        if (method == null || path == null) {
            return false;
        }
        ByteBuilder line = out.scratch();
        line.append(method);
        line.append(' ');
        line.append(path);
        line.appendAscii(" HTTP/2" + CRLF);
        return out.set(line);
    }

    private static boolean showResponseLine(byte @Nullable [] status, BufferView out) {
        if (status == null) {
            return false;
        }
        ByteBuilder line = out.scratch();
        line.appendAscii("HTTP/2 ");
        line.append(status);
        line.appendAscii(CRLF);
        return out.set(line);
    }

    private static boolean showHost(byte @Nullable [] authority, BufferView out) {
        return authority != null
                && HostAndPort.showHost(
                        authority, Bytes.indexOf(authority, 0, authority.length, '@') + 1, authority.length, out);
    }

    private static boolean showHeaders(Half half, @Nullable String leftOut, BufferView out) {
        ByteBuilder text = out.scratch();
        for (HeaderField header : half.headers) {
            if (leftOut == null || !header.isNamed(leftOut)) {
                header.write(text);
                text.appendAscii(CRLF);
            }
        }
        return text.length() > 0 && out.set(text);
    }

    private static boolean showNames(Half half, BufferView out) {
        ByteBuilder text = out.scratch();
        text.appendAscii(CRLF);
        for (HeaderField header : half.headers) {
            text.append(header.name);
            text.appendAscii(CRLF);
        }
        text.appendAscii(CRLF);
        return !half.headers.isEmpty() && out.set(text);
    }

    private static boolean showHeader(HeaderField header, BufferView out) {
        ByteBuilder text = out.scratch();
        header.write(text);
        return out.set(text);
    }
}
