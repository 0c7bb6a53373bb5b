package dev.weir.engine.protocol.pgsql;

import dev.weir.engine.app.Parts;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.FieldCursor;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes the {@code pgsql} object. Of responses that would repeat a member, the last one counts. */
record PgsqlRecord(PgsqlTransaction exchange, RecordWriter record) {
    private static final int SASL_FINAL = 12;
    private static final Map<String, String> PARAMETERS =
            Map.of("DateStyle", "date_style", "IntervalStyle", "interval_style", "TimeZone", "time_zone");
    private static final String NOTICE_CODES = "SVCMDHPpqWstcdnFLR";
    private static final List<String> NOTICE_NAMES =
            List.of(("severity_localizable severity_non_localizable code message"
                            + " detail hint position internal_position internal_query where schema_name table_name column_name"
                            + " data_type constraint_name file line routine")
                    .split(" ", -1));

    void write() {
        Parts parts = exchange.parts();
        record.beginObject("pgsql");
        record.number("tx_id", exchange.id() + 1);
        if (exchange.request != null) {
            record.beginObject("request");
            writeRequest(exchange.request, part(0));
            record.endObject();
        }
        if (parts.has(PgsqlTransaction.Part.RESPONSE)) {
            record.beginObject("response");
            if (exchange.request == Request.SSL && part(1).remaining() == 1) {
                record.flag("ssl_accepted", part(1).u8() == 'S');
            } else {
                writeResponses();
            }
            record.endObject();
        }
        record.endObject();
    }

    private void writeRequest(Request request, FieldCursor in) {
        switch (request) {
            case SSL -> record.text("message", "SSL Request");
            case STARTUP -> writeStartup(in);
            case CANCEL -> {
                record.text("message", "cancel_request");
                record.number("process_id", in.skip(Integer.BYTES).u32());
                record.number("secret_key", in.u32());
            }
            case PASSWORD -> {
                if (record.options().flag("passwords", false)) {
                    record.text("password", string(in));
                } else {
                    record.flag("password_redacted", true);
                }
            }
            case SASL_START -> {
                record.text(
                        "sasl_authentication_mechanism",
                        name(in).endsWith("PLUS") ? "scram_SHA256_plus" : "scram_SHA256");
                record.text("sasl_param", in.skip(Integer.BYTES).rest());
            }
            case SASL_RESPONSE -> record.text("sasl_response", in.rest());
            case QUERY -> record.text("simple_query", in.rest());
            case COPY_FAIL -> record.text("copy_fail", string(in));
            case COPY_DONE -> record.text("message", "copy_done");
            default -> record.text("message", "termination_message");
        }
    }

    private void writeStartup(FieldCursor in) {
        record.text("protocol_version", in.u16() + "." + in.u16());
        record.beginObject("startup_parameters");
        byte[] user = {};
        record.beginArray("optional_parameters");
        while (in.remaining() > 1) {
            String name = name(in);
            if (name.equals("user")) {
                user = string(in);
            } else {
                writeParameter(name, in);
            }
        }
        record.endArray();
        record.text("user", user);
        record.endObject();
    }

    private void writeResponses() {
        Map<String, Object> members = new LinkedHashMap<>();
        List<FieldCursor> parameters = new ArrayList<>();
        for (int place = exchange.parts().find(PgsqlTransaction.Part.RESPONSE, 0);
                place < exchange.parts().count();
                place++) {
            FieldCursor in = part(place);
            int type = in.u8();
            if (type == 'S') {
                parameters.add(in);
            } else {
                collect(type, in, members);
            }
        }
        members.forEach(this::writeMember);
        if (!parameters.isEmpty()) {
            record.beginArray("parameter_status");
            parameters.forEach(in -> writeParameter(name(in), in));
            record.endArray();
        }
    }

    private void collect(int type, FieldCursor in, Map<String, Object> members) {
        switch (type) {
            case 'R' -> collectAuthentication(in, members);
            case 'K' -> members.putAll(ordered("process_id", in.u32(), "secret_key", in.u32()));
            case 'C' -> members.put("command_completed", string(in));
            case 'T' -> {
                members.putAll(ordered("row_description_malformed", false, "field_count", in.u16()));
                if (exchange.rows > 0) {
                    members.putAll(ordered("data_rows", exchange.rows, "data_size", exchange.rowBytes));
                }
            }
            case 'A' -> {
                members.put("pid", in.u32());
                members.putAll(ordered("channel_name", string(in), "payload", string(in)));
            }
            case 'G', 'H' ->
                members.put(
                        type == 'G' ? "copy_in_response" : "copy_out_response",
                        Map.of("columns", in.skip(1).u16()));
            case 'c' ->
                members.putAll(ordered(
                        "copy_data_out",
                        ordered("row_count", exchange.rows, "data_size", exchange.rowBytes),
                        "message",
                        "copy_done"));
            default -> {
                for (int code = in.u8(); code != 0; code = in.u8()) {
                    int known = NOTICE_CODES.indexOf(code);
                    members.put(known < 0 ? "unknown_field" : NOTICE_NAMES.get(known), string(in));
                }
            }
        }
    }

    private static void collectAuthentication(FieldCursor in, Map<String, Object> members) {
        switch ((int) in.u32()) {
            case 0 -> members.put("message", "authentication_ok");
            case PgsqlParser.CLEARTEXT -> members.put("message", "authentication_cleartext_password");
            case PgsqlParser.MD5 -> members.put("authentication_md5_password", in.rest());
            case PgsqlParser.SASL -> members.put("message", "authentication_sasl");
            case PgsqlParser.SASL_CONTINUE -> members.put("message", "authentication_sasl_continue");
            case SASL_FINAL -> members.put("authentication_sasl_final", in.rest());
            default -> {}
        }
    }

    private static Map<String, Object> ordered(String first, Object firstValue, String second, Object secondValue) {
        Map<String, Object> pair = new LinkedHashMap<>();
        pair.put(first, firstValue);
        pair.put(second, secondValue);
        return pair;
    }

    private void writeMember(String name, Object value) {
        if (value instanceof byte[] text) {
            record.text(name, text);
        } else if (value instanceof Number number) {
            record.number(name, number.longValue());
        } else if (value instanceof Boolean flag) {
            record.flag(name, flag);
        } else if (value instanceof Map<?, ?> members) {
            record.beginObject(name);
            members.forEach((key, member) -> writeMember(key.toString(), member));
            record.endObject();
        } else {
            record.text(name, value.toString());
        }
    }

    private void writeParameter(String name, FieldCursor in) {
        record.beginObject();
        record.text(PARAMETERS.getOrDefault(name, name), string(in));
        record.endObject();
    }

    private FieldCursor part(int place) {
        Parts parts = exchange.parts();
        return new FieldCursor(parts.data(), parts.from(place), parts.to(place));
    }

    private static String name(FieldCursor in) {
        return new String(string(in), StandardCharsets.UTF_8);
    }

    /** The bytes up to a zero, which is stepped over. */
    private static byte[] string(FieldCursor in) {
        int nul = Bytes.indexOf(in.data, in.at(), in.to, 0);
        byte[] text = in.bytes((nul < 0 ? in.to : nul) - in.at());
        in.skip(1);
        return text;
    }
}
