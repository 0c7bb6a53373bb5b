package dev.weir.engine.protocol.dns;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.Addresses;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the names and the record data of one message into a log record. */
final class RecordData {
    private static final int IPV4_LENGTH = 4;
    private static final int IPV6_LENGTH = 16;
    private static final List<String> SOA_NUMBERS = List.of("serial", "refresh", "retry", "expire", "minimum");

    private final DnsMessage message;
    private final byte[] bytes;
    private final RecordWriter out;
    private final ByteBuilder name = new ByteBuilder();

    RecordData(DnsMessage message, RecordWriter out) {
        this.message = message;
        this.bytes = message.bytes;
        this.out = out;
    }

    void entryName(int entry) {
        name("rrname", message.nameAt(entry), bytes.length);
    }

    /** The type by which a record's data is shown; 0 for a record that has none. */
    int shownType(int record) {
        return message.dataFrom(record) == message.dataTo(record) ? 0 : message.type(record);
    }

    /** Whether {@link #value} writes anything for this record. */
    boolean hasValue(int record) {
        return switch (shownType(record)) {
            case DnsCodes.A, DnsCodes.AAAA, DnsCodes.TXT, DnsCodes.NULL, DnsCodes.SRV, DnsCodes.SSHFP -> true;
            default -> message.targetAt(record) >= 0;
        };
    }

    /** Whether a record's data is shown as an object and not as text. */
    boolean isStructured(int record) {
        int type = shownType(record);
        return type == DnsCodes.SOA || type == DnsCodes.SRV || type == DnsCodes.SSHFP;
    }

    /** Writes a record's data under a key, or as an item of the open array if the key is null. */
    void value(@Nullable String key, int record) {
        int from = message.dataFrom(record);
        int to = message.dataTo(record);
        switch (shownType(record)) {
            case DnsCodes.A, DnsCodes.AAAA -> {
                byte[] address = Bytes.ascii(address(from, to));
                text(key, address, 0, address.length);
            }
            case DnsCodes.CNAME, DnsCodes.MX, DnsCodes.NS, DnsCodes.PTR -> name(key, message.targetAt(record), to);
            case DnsCodes.TXT -> text(key, bytes, from + 1, message.afterString(from));
            case DnsCodes.NULL -> text(key, bytes, from, to);
            case DnsCodes.SOA, DnsCodes.SRV, DnsCodes.SSHFP -> structure(key, message.type(record), from, to);
            default -> {}
        }
    }

    /** Writes each string of a TXT record as an item of the open array. */
    void strings(int record) {
        for (int at = message.dataFrom(record); at < message.dataTo(record); at = message.afterString(at)) {
            out.item(bytes, at + 1, message.afterString(at));
        }
    }

    void options(int record) {
        out.beginArray("opt");
        for (int at = message.dataFrom(record); at < message.dataTo(record); at = message.afterOption(at)) {
            out.beginObject();
            out.number("code", Bytes.u16(bytes, at));
            out.text("data", HexFormat.of().formatHex(bytes, at + 4, message.afterOption(at)));
            out.endObject();
        }
        out.endArray();
    }

    private void structure(@Nullable String key, int type, int from, int to) {
        if (key == null) {
            out.beginObject();
        } else {
            out.beginObject(key);
        }
        if (type == DnsCodes.SOA) {
            int numbers = name("rname", name("mname", from, to), to);
            for (int i = 0; i < SOA_NUMBERS.size(); i++) {
                out.number(SOA_NUMBERS.get(i), Bytes.u32(bytes, numbers + i * Integer.BYTES));
            }
        } else if (type == DnsCodes.SRV) {
            out.number("priority", Bytes.u16(bytes, from));
            out.number("weight", Bytes.u16(bytes, from + 2));
            out.number("port", Bytes.u16(bytes, from + 4));
            name("name", from + DnsMessage.SRV_FIXED_LENGTH, to);
        } else {
            out.text("fingerprint", HexFormat.ofDelimiter(":").formatHex(bytes, from + 2, to));
            out.number("algo", Bytes.u8(bytes, from));
            out.number("type", Bytes.u8(bytes, from + 1));
        }
        out.endObject();
    }

    /** Returns where the name ends. */
    private int name(@Nullable String key, int at, int limit) {
        name.clear();
        int result = message.name(at, limit, name);
        text(key, name.data(), 0, name.length());
        if (key != null && (result & DnsNames.TRUNCATED) != 0) {
            out.flag(key + "_truncated", true);
        }
        return DnsNames.end(result);
    }

    private void text(@Nullable String key, byte[] data, int from, int to) {
        if (key == null) {
            out.item(data, from, to);
        } else {
            out.text(key, data, from, to);
        }
    }

    private String address(int from, int to) {
        return switch (to - from) {
            case IPV4_LENGTH -> Addresses.format(4, 0, Bytes.u32(bytes, from));
            case IPV6_LENGTH -> Addresses.format(6, Bytes.i64(bytes, from), Bytes.i64(bytes, from + Long.BYTES));
            default -> "";
        };
    }
}
