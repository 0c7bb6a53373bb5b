package dev.weir.engine.protocol.dns;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.protocol.dns.DnsMessage.Section;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Writes a message as the {@code dns} object of a log record, in version 3 of that format or in version 2. */
public final class DnsRecords {
    private static final int CURRENT_VERSION = 3;
    private static final int OLD_VERSION = 2;

    private final DnsMessage message;
    private final RecordWriter out;
    private final RecordData data;

    private DnsRecords(DnsMessage message, RecordWriter out) {
        this.message = message;
        this.out = out;
        data = new RecordData(message, out);
    }

    /** Writes the object that goes into an alert. */
    public static void describe(DnsMessage message, Direction way, long transactionId, RecordWriter record) {
        new DnsRecords(message, record).writeCurrent(way, transactionId, List.of("detailed"));
    }

    /** Writes the message's own records, as far as the log's options ask for them. */
    public static void log(DnsMessage message, Direction way, long transactionId, TransactionLog log) {
        Settings options = log.options();
        boolean request = way == Direction.TO_SERVER;
        if (!options.flag(request ? "requests" : "responses", true)) {
            return;
        }
        List<String> types = options.list("types");
        boolean old = options.number("version", CURRENT_VERSION) == OLD_VERSION;
        if (old && request) {
            for (int query = 0; query < message.end(Section.QUERIES); query++) {
                if (isOfType(message, query, types)) {
                    new DnsRecords(message, log.begin("dns")).writeOldQuery(query, transactionId);
                    log.end();
                }
            }
        } else if (isOfType(message, 0, types)) {
            if (old) {
                new DnsRecords(message, log.begin("dns")).writeOldAnswer(options.list("formats"));
            } else {
                new DnsRecords(message, log.begin("dns", way))
                        .writeCurrent(way, transactionId, options.list("formats"));
            }
            log.end();
        }
    }

    private static boolean isOfType(DnsMessage message, int query, List<String> types) {
        return types.isEmpty()
                || (query < message.end(Section.QUERIES)
                        && types.stream().anyMatch(DnsCodes.TYPES.name(message.type(query))::equalsIgnoreCase));
    }

    private void writeCurrent(Direction way, long transactionId, List<String> formats) {
        begin(CURRENT_VERSION, way == Direction.TO_SERVER ? "request" : "response");
        out.number("tx_id", transactionId);
        writeHeader();
        if (message.end(Section.QUERIES) > 0) {
            out.beginArray("queries");
            for (int query = 0; query < message.end(Section.QUERIES); query++) {
                out.beginObject();
                writeNameAndType(query);
                out.endObject();
            }
            out.endArray();
        }
        writeRecords(formats);
        out.endObject();
    }

    private void writeOldQuery(int query, long transactionId) {
        begin(OLD_VERSION, "query");
        out.number("id", message.id());
        writeNameAndType(query);
        out.number("tx_id", transactionId);
        if (HeaderFlag.Z.isSetIn(message)) {
            out.flag("z", true);
        }
        out.number("opcode", message.opcode());
        out.endObject();
    }

    private void writeOldAnswer(List<String> formats) {
        begin(OLD_VERSION, "answer");
        writeHeader();
        if (message.end(Section.QUERIES) > 0) {
            writeNameAndType(0);
        }
        writeRecords(formats);
        out.endObject();
    }

    private void begin(int version, String type) {
        out.beginObject("dns");
        out.number("version", version);
        out.text("type", type);
    }

    private void writeHeader() {
        out.number("id", message.id());
        out.text("flags", Integer.toHexString(message.flags()));
        if (message.isResponse()) {
            out.flag("qr", true);
        }
        for (HeaderFlag flag : HeaderFlag.values()) {
            if (flag.isLoggedForDns() && flag.isSetIn(message)) {
                out.flag(flag.key(), true);
            }
        }
        out.number("opcode", message.opcode());
        out.text("rcode", DnsCodes.RESPONSES.name(message.responseCode()));
    }

    private void writeNameAndType(int entry) {
        data.entryName(entry);
        out.text("rrtype", DnsCodes.TYPES.name(message.type(entry)));
    }

    private void writeRecords(List<String> formats) {
        if (formats.isEmpty() || formats.contains("detailed")) {
            writeSection("answers", Section.ANSWERS);
        }
        if (formats.isEmpty() || formats.contains("grouped")) {
            writeGroups();
        }
        writeSection("authorities", Section.AUTHORITIES);
        writeSection("additionals", Section.ADDITIONALS);
    }

    private void writeSection(String key, Section section) {
        boolean open = false;
        for (int record = message.first(section); record < message.end(section); record++) {
            if (message.type(record) == DnsCodes.OPT && data.shownType(record) == 0) {
                continue;
            }
            if (!open) {
                out.beginArray(key);
                open = true;
            }
            writeRecord(record);
        }
        if (open) {
            out.endArray();
        }
    }

    /** A TXT record is shown as one record for each of its strings. */
    private void writeRecord(int record) {
        if (data.shownType(record) == DnsCodes.TXT) {
            for (int at = message.dataFrom(record); at < message.dataTo(record); at = message.afterString(at)) {
                beginRecord(record);
                out.text("rdata", message.bytes, at + 1, message.afterString(at));
                out.endObject();
            }
            return;
        }
        beginRecord(record);
        if (message.type(record) == DnsCodes.OPT) {
            data.options(record);
        } else if (data.isStructured(record)) {
            data.value(DnsCodes.TYPES.name(message.type(record)).toLowerCase(Locale.ROOT), record);
        } else {
            data.value("rdata", record);
        }
        out.endObject();
    }

    private void beginRecord(int record) {
        out.beginObject();
        writeNameAndType(record);
        out.number("ttl", message.timeToLive(record));
    }

    private void writeGroups() {
        Set<Integer> types = new LinkedHashSet<>();
        for (int record = message.first(Section.ANSWERS); record < message.end(Section.ANSWERS); record++) {
            if (data.hasValue(record)) {
                types.add(message.type(record));
            }
        }
        if (message.first(Section.ANSWERS) < message.end(Section.ANSWERS)) {
            out.beginObject("grouped");
            types.forEach(this::writeGroup);
            out.endObject();
        }
    }

    private void writeGroup(int type) {
        out.beginArray(DnsCodes.TYPES.name(type));
        for (int record = message.first(Section.ANSWERS); record < message.end(Section.ANSWERS); record++) {
            if (message.type(record) == type && type == DnsCodes.TXT) {
                data.strings(record);
            } else if (message.type(record) == type) {
                data.value(null, record);
            }
        }
        out.endArray();
    }
}
