package dev.weir.ids.log.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import com.google.common.primitives.Longs;
import dev.weir.model.ByteString;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the formats that name their fields: EVE, alert_json, and alert_csv once its cells have been named. */
final class NamedFields {
    private static final long MILLIS = 1000;

    private NamedFields() {}

    /** Null if the record names no rule. */
    static @Nullable LoggedAlert read(JsonNode record) {
        return record.has("alert") ? eve(record) : snort(record);
    }

    private static @Nullable LoggedAlert eve(JsonNode record) {
        JsonNode alert = record.path("alert");
        if (!alert.path("signature_id").isIntegralNumber()) {
            return null;
        }
        ByteString payload = record.has("payload")
                ? decode(record.path("payload"))
                : ByteString.utf8(record.path("payload_printable").asText());
        return new LoggedAlert(
                Times.millis(record.path("timestamp").asText()),
                new LoggedAlert.Signature(
                        alert.path("gid").asLong(1),
                        alert.path("signature_id").asLong(),
                        alert.path("signature").asText(),
                        alert.path("category").asText(),
                        alert.path("severity").asInt()),
                Ends.of(
                        record.path("proto").asText(),
                        end(record, "src_ip", "src_port"),
                        end(record, "dest_ip", "dest_port")),
                record.path("app_proto").asText(),
                payload);
    }

    private static @Nullable LoggedAlert snort(JsonNode record) {
        List<String> rule = Splitter.on(':').splitToList(record.path("rule").asText());
        Long gid = Longs.tryParse(
                rule.size() > 1 ? rule.get(0) : record.path("gid").asText("1"));
        Long sid = Longs.tryParse(
                rule.size() > 1 ? rule.get(1) : record.path("sid").asText());
        if (gid == null || sid == null) {
            return null;
        }
        return new LoggedAlert(
                record.has("seconds")
                        ? record.path("seconds").asLong() * MILLIS
                        : Times.millis(record.path("timestamp").asText()),
                new LoggedAlert.Signature(
                        gid,
                        sid,
                        record.path("msg").asText(),
                        record.path("class").asText(),
                        record.path("priority").asInt()),
                Ends.of(record.path("proto").asText(), snortEnd(record, "src"), snortEnd(record, "dst")),
                record.path("service").asText(),
                decode(record.path("b64_data")));
    }

    private static Ends.End snortEnd(JsonNode record, String side) {
        return record.has(side + "_ap")
                ? Ends.End.parse(record.path(side + "_ap").asText(), true)
                : end(record, side + "_addr", side + "_port");
    }

    private static Ends.End end(JsonNode record, String address, String port) {
        return new Ends.End(record.path(address).asText(), record.path(port).asInt());
    }

    /** What is not base64 is shown as it stands. */
    private static ByteString decode(JsonNode base64) {
        try {
            byte[] bytes = Base64.getDecoder().decode(base64.asText());
            return ByteString.copyOf(bytes, 0, bytes.length);
        } catch (IllegalArgumentException e) {
            return ByteString.utf8(base64.asText());
        }
    }
}
