package dev.weir.engine.protocol.http2;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.protocol.http.HttpText;
import dev.weir.engine.protocol.http2.Half.Note;
import java.util.List;

/** Writes the {@code http} object of a stream. */
final class Http2Record {
    private Http2Record() {}

    static boolean hasNews(Half half) {
        return !half.headers.isEmpty() || hasFrameNews(half);
    }

    static void write(Exchange exchange, RecordWriter record) {
        record.beginObject("http");
        record.text("version", "2");
        writeHeaders("request_headers", exchange.request, record);
        writeHeaders("response_headers", exchange.response, record);
        text("hostname", exchange.request, ":authority", record);
        text("url", exchange.request, ":path", record);
        text("http_user_agent", exchange.request, "user-agent", record);
        text("http_method", exchange.request, ":method", record);
        number("status", exchange.response, ":status", record);
        boolean answeredLength = exchange.response.value("content-length") != null;
        number("length", answeredLength ? exchange.response : exchange.request, "content-length", record);
        record.beginObject("http2");
        record.number("stream_id", exchange.streamId);
        writeFrames("request", exchange, exchange.request, record);
        writeFrames("response", exchange, exchange.response, record);
        record.endObject();
        record.endObject();
    }

    private static boolean hasFrameNews(Half half) {
        return !half.notes(Note.SETTING).isEmpty()
                || !half.notes(Note.ERROR_CODE).isEmpty()
                || !half.notes(Note.PRIORITY).isEmpty();
    }

    private static void writeHeaders(String name, Half half, RecordWriter record) {
        if (half.headers.isEmpty()) {
            return;
        }
        record.beginArray(name);
        for (long size : half.notes(Note.TABLE_SIZE)) {
            record.beginObject();
            record.number("table_size_update", size);
            record.endObject();
        }
        for (HeaderField header : half.headers) {
            record.beginObject();
            record.text("name", header.name);
            record.text("value", header.value);
            record.endObject();
        }
        record.endArray();
    }

    private static void writeFrames(String name, Exchange exchange, Half half, RecordWriter record) {
        if (!hasFrameNews(half)) {
            return;
        }
        record.beginObject(name);
        writeSettings(half.notes(Note.SETTING), record);
        if (!half.notes(Note.ERROR_CODE).isEmpty()) {
            long code = half.note(Note.ERROR_CODE, 0);
            record.text(
                    "error_code", exchange.streamId == 0 ? Codes.logName(Codes.ERRORS, code) : Codes.resetName(code));
        }
        if (!half.notes(Note.PRIORITY).isEmpty()) {
            record.number("priority", half.note(Note.PRIORITY, 0));
        }
        record.endObject();
    }

    private static void writeSettings(List<Long> settings, RecordWriter record) {
        if (settings.isEmpty()) {
            return;
        }
        record.beginArray("settings");
        for (long setting : settings) {
            record.beginObject();
            record.text("settings_id", Codes.logName(Codes.SETTING_NAMES, setting >>> Integer.SIZE));
            record.number("settings_value", Integer.toUnsignedLong((int) setting));
            record.endObject();
        }
        record.endArray();
    }

    private static void text(String name, Half half, String header, RecordWriter record) {
        byte[] value = half.value(header);
        if (value != null) {
            record.text(name, value);
        }
    }

    private static void number(String name, Half half, String header, RecordWriter record) {
        byte[] value = half.value(header);
        long number = value == null ? -1 : HttpText.decimal(value, 0, value.length);
        if (number >= 0) {
            record.number(name, number);
        }
    }
}
