package dev.weir.ids.log.eve;

import com.fasterxml.jackson.core.io.SerializedString;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.Alert;
import dev.weir.engine.packet.Packet;
import dev.weir.ids.log.format.JsonRecordWriter;
import dev.weir.ids.log.format.RuleTexts;
import dev.weir.model.RuleInfo;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Writes, for one thread, what the {@code alert} object says about the rule. */
final class RuleMembers {
    private static final Comparator<RuleInfo.Metadata> BY_KEY =
            Comparator.comparing(RuleInfo.Metadata::key, String.CASE_INSENSITIVE_ORDER);

    private final RuleTexts<SerializedString> metadata = new RuleTexts<>(RuleMembers::metadata);

    void write(JsonRecordWriter record, Alert alert, Packet packet, AlertOptions.Context shown) {
        RuleInfo rule = alert.rule().info();
        record.number("gid", rule.gid());
        record.number("signature_id", rule.sid());
        record.number("rev", rule.rev());
        record.text("signature", rule.message());
        record.text("category", rule.category());
        record.number("severity", rule.priority());
        if (rule.target() != RuleInfo.Target.UNKNOWN && packet.ipVersion != 0) {
            boolean sourceIsTarget = rule.target() == RuleInfo.Target.SOURCE;
            end(record, "source", packet, !sourceIsTarget);
            end(record, "target", packet, sourceIsTarget);
        }
        if (shown.references() && !rule.references().isEmpty()) {
            record.beginArray("references");
            for (RuleInfo.Reference reference : rule.references()) {
                record.item(reference.prefix().concat(reference.id()));
            }
            record.endArray();
        }
        if (shown.ruleMetadata() && !rule.metadata().isEmpty()) {
            record.json("metadata", metadata.of(rule));
        }
        if (!alert.captures().isEmpty() || !alert.contexts().isEmpty()) {
            record.beginObject("context");
            alert.captures().forEach(record::text);
            alert.contexts().forEach((name, value) -> record.json(name, new SerializedString(value)));
            record.endObject();
        }
        if (shown.ruleText()) {
            record.text("rule", rule.source().text());
        }
    }

    private static void end(RecordWriter record, String member, Packet packet, boolean sender) {
        record.beginObject(member);
        record.text("ip", sender ? packet.sourceAddress() : packet.destinationAddress());
        if (packet.hasPorts()) {
            record.number("port", sender ? packet.sourcePort : packet.destinationPort);
        }
        record.endObject();
    }

    /** Keys are sorted, and each has an array of its values, the last written first. */
    private static SerializedString metadata(RuleInfo rule) {
        List<RuleInfo.Metadata> pairs = new ArrayList<>(rule.metadata());
        Collections.reverse(pairs);
        pairs.sort(BY_KEY);
        ByteBuilder line = new ByteBuilder();
        JsonRecordWriter record = new JsonRecordWriter();
        record.begin(line, Settings.DEFAULTS);
        int at = 0;
        while (at < pairs.size()) {
            String key = pairs.get(at).key();
            record.beginArray(key);
            while (at < pairs.size() && pairs.get(at).key().equalsIgnoreCase(key)) {
                record.item(pairs.get(at++).value());
            }
            record.endArray();
        }
        record.end();
        return new SerializedString(new String(line.data(), 0, line.length() - 1, StandardCharsets.UTF_8));
    }
}
