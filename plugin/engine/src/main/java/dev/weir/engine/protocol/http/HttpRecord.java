package dev.weir.engine.protocol.http;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Settings;
import java.util.Base64;
import java.util.List;
import java.util.Locale;

/** Writes the {@code http} object of alerts and of HTTP's own records. */
final class HttpRecord {
    private final HttpTransaction transaction;
    private final RecordWriter record;
    private final Head request;
    private final Head response;
    private final ByteView value = new ByteView();

    private HttpRecord(HttpTransaction transaction, RecordWriter record) {
        this.transaction = transaction;
        this.record = record;
        request = transaction.request.head;
        response = transaction.response.head;
    }

    static void write(HttpTransaction transaction, RecordWriter record) {
        HttpRecord writer = new HttpRecord(transaction, record);
        Settings options = record.options();
        record.beginObject("http");
        writer.writeBasics();
        if (options.flag("extended", false)) {
            writer.writeExtended();
        }
        writer.writeHeaders(options);
        writer.writeBody("http_request_body", transaction.request, options);
        writer.writeBody("http_response_body", transaction.response, options);
        record.endObject();
    }

    /** The port that the request names, in its URI or else in its Host header; negative if it names none. */
    static int port(HttpTransaction transaction) {
        Head head = transaction.request.head;
        ByteRange inUri = transaction.uri.hostAndPort;
        int port = inUri.isPresent() ? portOf(head.data(), inUri.from, inUri.to) : HostAndPort.NO_PORT;
        ByteView host = new ByteView();
        if (port < 0 && transaction.knowsHost && head.headers.value(HeaderName.HOST, host)) {
            return portOf(host.data(), host.from(), host.to());
        }
        return port;
    }

    private static int portOf(byte[] data, int from, int to) {
        return HostAndPort.port(data, HostAndPort.hostEnd(data, from, to), to);
    }

    private void writeBasics() {
        BufferView host = new BufferView();
        if (transaction.showHost(host)) {
            text("hostname", host.bytes());
        }
        int port = port(transaction);
        if (port > 0) {
            record.number("http_port", port);
        }
        word("url", request, request.second);
        header("http_user_agent", request, HeaderName.USER_AGENT);
        header("xff", request, HeaderName.FORWARDED_FOR);
        if (response.headers.value(HeaderName.CONTENT_TYPE, value)) {
            int end = HttpText.find(value.data(), value.from(), value.to(), ';');
            record.text("http_content_type", value.data(), value.from(), end);
        }
        if (response.headers.value(HeaderName.CONTENT_RANGE, value)) {
            writeRange();
        }
    }

    private void writeRange() {
        record.beginObject("content_range");
        text("raw", value);
        ContentRange range = ContentRange.read(value);
        if (range != null && range.start() >= 0) {
            record.number("start", range.start());
            record.number("end", range.end());
        }
        if (range != null && range.size() >= 0) {
            record.number("size", range.size());
        }
        record.endObject();
    }

    private void writeExtended() {
        header("http_refer", request, HeaderName.REFERER);
        word("http_method", request, request.first);
        word("protocol", request, request.third);
        if (transaction.status > 0) {
            record.number("status", transaction.status);
        } else {
            word("status_string", response, response.second);
        }
        header("redirect", response, HeaderName.LOCATION);
        record.number("length", transaction.response.bodyLength);
    }

    private void writeHeaders(Settings options) {
        String dumped = options.text("dump-all-headers").orElse("none");
        List<String> chosen = options.list("custom");
        writeHeaders("request_headers", request.headers, dumped.equals("both") || dumped.equals("request"), chosen);
        writeHeaders("response_headers", response.headers, dumped.equals("both") || dumped.equals("response"), chosen);
    }

    private void writeHeaders(String name, HeaderTable headers, boolean all, List<String> chosen) {
        boolean open = false;
        for (int header = 0; header < headers.count() && (all || !chosen.isEmpty()); header++) {
            byte[] data = headers.data(header);
            value.set(data, headers.nameFrom(header), headers.nameTo(header));
            if (!all && !isChosen(value.toString(), chosen)) {
                continue;
            }
            if (!open) {
                record.beginArray(name);
                open = true;
            }
            record.beginObject();
            text("name", value);
            record.text("value", data, headers.valueFrom(header), headers.valueTo(header));
            record.endObject();
        }
        if (open) {
            record.endArray();
        }
    }

    private static boolean isChosen(String header, List<String> chosen) {
        String wanted = header.toLowerCase(Locale.ROOT);
        return chosen.stream().anyMatch(name -> name.replace('_', '-').equalsIgnoreCase(wanted));
    }

    private void writeBody(String name, Message message, Settings options) {
        if (message.body == null) {
            return;
        }
        message.body.showKept(value);
        if (value.length() > 0 && options.flag("http-body-printable", false)) {
            record.printable(name + "_printable", value.data(), value.from(), value.to());
        }
        if (value.length() > 0 && options.flag("http-body", false)) {
            record.text(name, Base64.getEncoder().encode(value.copy()));
        }
    }

    private void header(String name, Head head, HeaderName header) {
        if (head.headers.value(header, value) && value.length() > 0) {
            text(name, value);
        }
    }

    private void word(String name, Head head, ByteRange span) {
        if (span.isPresent()) {
            record.text(name, head.data(), span.from, span.to);
        }
    }

    private void text(String name, ByteView bytes) {
        record.text(name, bytes.data(), bytes.from(), bytes.to());
    }
}
