package dev.weir.engine.protocol.dns;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.protocol.dns.DnsMessage.Section;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Writes a message as the {@code mdns} object of a log record. */
final class MdnsRecords {
    private MdnsRecords() {}

    static void describe(DnsMessage message, RecordWriter out) {
        out.beginObject("mdns");
        out.text("type", message.isResponse() ? "response" : "request");
        out.number("id", message.id());
        List<HeaderFlag> flags = Arrays.stream(HeaderFlag.values())
                .filter(flag -> flag.isSetIn(message))
                .toList();
        if (!flags.isEmpty()) {
            out.beginArray("flags");
            flags.forEach(flag -> out.item(flag.key()));
            out.endArray();
        }
        out.number("opcode", message.opcode());
        out.number("rcode", message.responseCode());
        RecordData data = new RecordData(message, out);
        for (Section section : Section.values()) {
            if (message.first(section) < message.end(section)) {
                out.beginArray(section.name().toLowerCase(Locale.ROOT));
                for (int entry = message.first(section); entry < message.end(section); entry++) {
                    writeEntry(message, entry, data, out);
                }
                out.endArray();
            }
        }
        out.endObject();
    }

    private static void writeEntry(DnsMessage message, int entry, RecordData data, RecordWriter out) {
        out.beginObject();
        data.entryName(entry);
        String type = DnsCodes.TYPES.name(message.type(entry)).toLowerCase(Locale.ROOT);
        if (entry < message.end(Section.QUERIES)) {
            out.text("rrtype", type);
        } else if (message.type(entry) == DnsCodes.OPT) {
            data.options(entry);
        } else if (data.shownType(entry) == DnsCodes.TXT) {
            out.beginArray(type);
            data.strings(entry);
            out.endArray();
        } else if (data.hasValue(entry)) {
            data.value(type, entry);
        } else {
            out.text(type, message.bytes, message.dataFrom(entry), message.dataTo(entry));
        }
        out.endObject();
    }
}
