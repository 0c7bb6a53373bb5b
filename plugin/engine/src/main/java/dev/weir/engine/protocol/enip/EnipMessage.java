package dev.weir.engine.protocol.enip;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Row;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.FieldCursor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One encapsulated message, and what its items say. */
final class EnipMessage {
    static final int HEADER_LENGTH = 24;

    private static final int LIST_SERVICES = 0x04;
    private static final int LIST_IDENTITY = 0x63;
    private static final int LIST_INTERFACES = 0x64;
    private static final int REGISTER_SESSION = 0x65;
    private static final int UNREGISTER_SESSION = 0x66;
    private static final int SEND_REQUEST = 0x6F;
    private static final int SEND_UNIT = 0x70;
    private static final int IDENTITY_ITEM = 0x0C;
    private static final int CONNECTED_ITEM = 0xB1;
    private static final int UNCONNECTED_ITEM = 0xB2;
    private static final int SERVICES_ITEM = 0x100;

    final int command;
    final long status;
    /** What a response repeats of its request. */
    final long key;

    final Map<Fact, Long> facts = new HashMap<>();
    /** The outermost CIP message, then its parts. */
    final List<CipMessage> services = new ArrayList<>();

    byte @Nullable [] productName;
    byte @Nullable [] serviceName;
    boolean malformed;
    private long options;
    private final Map<Integer, List<Long>> segments = new HashMap<>();

    /** A number that some messages have, under its keyword's name in upper case. */
    enum Fact {
        PROTOCOL_VERSION,
        CAPABILITIES,
        VENDOR_ID,
        DEVICE_TYPE,
        PRODUCT_CODE,
        REVISION,
        IDENTITY_STATUS,
        SERIAL,
        STATE
    }

    /** Marks out a frame. */
    @FunctionalInterface
    interface Framer {
        void frame(String name, int from, int to);
    }

    EnipMessage(FieldCursor in) {
        command = in.u16();
        long session = in.skip(2).u32();
        status = in.u32();
        key = Objects.hash(command, command == REGISTER_SESSION ? 0 : session, in.i64());
        in.skip(4);
    }

    boolean expectsResponse() {
        return command != 0 && command != UNREGISTER_SESSION;
    }

    long fact(Fact fact) {
        return facts.getOrDefault(fact, Row.ABSENT);
    }

    /** The values of the path segments of one type, in all of the message's services. */
    List<Long> segments(int type) {
        return segments.computeIfAbsent(type, absent -> {
            List<Long> values = new ArrayList<>();
            services.forEach(service -> service.collect(type, values));
            return values;
        });
    }

    void readBody(FieldCursor in, Framer framer) {
        if (in.remaining() == 0) {
            return;
        }
        switch (command) {
            case REGISTER_SESSION -> {
                note(Fact.PROTOCOL_VERSION, in.u16());
                options = in.u16();
            }
            case SEND_REQUEST, SEND_UNIT -> readItems(in.skip(6), framer); // after the interface and the time-out
            case LIST_SERVICES, LIST_IDENTITY, LIST_INTERFACES -> readItems(in, framer);
            default -> {}
        }
        malformed |= in.isOverrun();
    }

    private void readItems(FieldCursor in, Framer framer) {
        for (int left = in.u16(); left > 0 && !in.isOverrun(); left--) {
            int start = in.at();
            int type = in.u16();
            FieldCursor item = in.slice(in.u16());
            framer.frame("enip.enip.item", start, in.at());
            if (type == CONNECTED_ITEM || type == UNCONNECTED_ITEM) {
                CipMessage message = new CipMessage(item.skip(type == CONNECTED_ITEM ? 2 : 0), true);
                framer.frame("enip.cip", message.from, message.to);
                message.parts.forEach(part -> framer.frame("enip.cip", part.from, part.to));
                services.add(message);
                services.addAll(message.parts);
            } else if (type == IDENTITY_ITEM) {
                readIdentity(item);
            } else if (type == SERVICES_ITEM) {
                note(Fact.PROTOCOL_VERSION, item.u16());
                note(Fact.CAPABILITIES, item.u16());
                serviceName = item.bytes(Math.min(16, item.remaining()));
            }
            malformed |= item.isOverrun();
        }
    }

    private void readIdentity(FieldCursor in) {
        note(Fact.PROTOCOL_VERSION, in.u16());
        note(Fact.VENDOR_ID, in.skip(16).u16()); // after the socket address
        note(Fact.DEVICE_TYPE, in.u16());
        note(Fact.PRODUCT_CODE, in.u16());
        note(Fact.REVISION, in.u8() << Byte.SIZE | in.u8());
        note(Fact.IDENTITY_STATUS, in.u16());
        note(Fact.SERIAL, in.u32());
        productName = in.bytes(in.u8());
        note(Fact.STATE, in.u8());
    }

    private void note(Fact fact, long value) {
        facts.put(fact, value);
    }

    void describe(String side, RecordWriter record) {
        record.beginObject(side);
        record.text("command", EnipCodes.name(EnipCodes.COMMANDS, command));
        record.text("status", EnipCodes.name(EnipCodes.STATUSES, status));
        if (!services.isEmpty()) {
            record.beginObject("cip");
            services.get(0).describe(record);
            record.endObject();
        } else if (!facts.isEmpty()) {
            record.beginObject(productName != null ? "identity" : EnipCodes.COMMANDS.name(command));
            describeFacts(record);
            record.endObject();
        }
        record.endObject();
    }

    private void describeFacts(RecordWriter record) {
        record.number("protocol_version", fact(Fact.PROTOCOL_VERSION));
        if (productName != null) {
            record.text("revision", (fact(Fact.REVISION) >> Byte.SIZE) + "." + (fact(Fact.REVISION) & 0xFF));
            record.text("vendor_id", EnipCodes.name(EnipCodes.VENDORS, fact(Fact.VENDOR_ID)));
            record.text("device_type", EnipCodes.name(EnipCodes.DEVICES, fact(Fact.DEVICE_TYPE)));
            record.number("product_code", fact(Fact.PRODUCT_CODE));
            record.number("status", fact(Fact.IDENTITY_STATUS));
            record.number("serial", fact(Fact.SERIAL));
            record.text("product_name", productName);
            record.number("state", fact(Fact.STATE));
        } else if (serviceName != null) {
            int end = Bytes.indexOf(serviceName, 0, serviceName.length, 0);
            record.number("capabilities", fact(Fact.CAPABILITIES));
            record.text("service_name", serviceName, 0, end < 0 ? serviceName.length : end);
        } else {
            record.number("options", options);
        }
    }
}
