package dev.weir.ids.log.eve;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.detect.state.FlowVariables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes what rules have noted on a flow or a packet: the {@code traffic} and {@code metadata} members. */
final class VariableMembers {
    private static final String TRAFFIC_ID = "traffic/id/";
    private static final String TRAFFIC_LABEL = "traffic/label/";

    private VariableMembers() {}

    static void write(RecordWriter record, @Nullable FlowVariables ofFlow, Map<String, byte[]> ofPacket) {
        if (ofFlow == null && ofPacket.isEmpty()) {
            return;
        }
        FlowVariables variables = ofFlow == null ? new FlowVariables() : ofFlow;
        List<String> bits = new ArrayList<>(variables.bits());
        List<String> ids = takeWithPrefix(bits, TRAFFIC_ID);
        List<String> labels = takeWithPrefix(bits, TRAFFIC_LABEL);
        if (!ids.isEmpty() || !labels.isEmpty()) {
            record.beginObject("traffic");
            names(record, "id", ids);
            names(record, "label", labels);
            record.endObject();
        }
        record.beginObject("metadata");
        names(record, "flowbits", bits);
        if (!variables.integers().isEmpty()) {
            record.beginObject("flowints");
            variables.integers().forEach(record::number);
            record.endObject();
        }
        texts(record, "flowvars", variables.texts());
        texts(record, "pktvars", ofPacket);
        record.endObject();
    }

    private static void texts(RecordWriter record, String member, Map<String, byte[]> texts) {
        if (texts.isEmpty()) {
            return;
        }
        record.beginArray(member);
        for (Map.Entry<String, byte[]> text : texts.entrySet()) {
            record.beginObject();
            record.printable(text.getKey(), text.getValue(), 0, text.getValue().length);
            record.endObject();
        }
        record.endArray();
    }

    private static void names(RecordWriter record, String member, List<String> names) {
        if (!names.isEmpty()) {
            record.beginArray(member);
            for (String name : names) {
                record.item(name);
            }
            record.endArray();
        }
    }

    private static List<String> takeWithPrefix(List<String> bits, String prefix) {
        List<String> taken = new ArrayList<>();
        int at = 0;
        while (at < bits.size()) {
            if (bits.get(at).startsWith(prefix)) {
                taken.add(bits.remove(at).substring(prefix.length()));
            } else {
                at++;
            }
        }
        return taken;
    }
}
