package dev.weir.engine.protocol.mqtt;

import dev.weir.engine.app.Parts;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.FieldCursor;
import org.jspecify.annotations.Nullable;

/** One control packet. Its strings go into its parts; its properties stay encoded until a record is written. */
final class MqttMessage {
    static final int NONE = -1;
    static final int WITH_PROPERTIES = 5;
    static final int RETAIN = 0x01;
    static final int DUPLICATE = 0x08;
    static final int CLEAN_SESSION = 0x02;
    static final int WILL = 0x04;
    static final int WILL_RETAIN = 0x20;
    static final int PASSWORD = 0x40;
    static final int USER = 0x80;

    private static final int LONGEST_NUMBER = 4;
    private static final int DIGIT_BITS = 7;
    private static final int MORE = 0x80;
    private static final byte[] NOTHING = {};

    final MessageType type;
    final int first;
    final Parts parts = new Parts();
    int version = NONE;
    int id = NONE;
    /** Of CONNECT or CONNACK. */
    int flags;
    /** The reason codes; for SUBSCRIBE, the quality of service asked for each topic. */
    byte[] codes = NOTHING;

    byte @Nullable [] properties;
    byte @Nullable [] willProperties;
    /** The length of a message that was too long to read, or 0. */
    int skipped;

    MqttMessage(int first) {
        this.first = first;
        type = MessageType.of(first);
    }

    /** A number of seven bits a byte, lowest first; {@link #NONE} if it does not end in time. */
    static int variable(FieldCursor in) {
        int value = 0;
        for (int i = 0; i < LONGEST_NUMBER; i++) {
            int digit = in.u8();
            value |= (digit & ~MORE) << i * DIGIT_BITS;
            if (digit < MORE) {
                return value;
            }
        }
        return NONE;
    }

    int qos() {
        return first >> 1 & 3;
    }

    /** Reads what follows the fixed header, and returns whether it is well formed. */
    boolean read(FieldCursor in, int sessionVersion) {
        boolean extended = sessionVersion == WITH_PROPERTIES;
        switch (type) {
            case CONNECT -> readConnect(in);
            case CONNACK -> {
                flags = in.u8();
                codes = in.bytes(1);
                properties = properties(in, extended && in.remaining() > 0);
            }
            case PUBLISH -> {
                string(MqttPart.TOPIC, in);
                id = qos() > 0 ? in.u16() : NONE;
                properties = properties(in, extended);
                parts.add(MqttPart.PAYLOAD, in.data, in.at(), in.to);
            }
            case PUBACK, PUBREC, PUBREL, PUBCOMP -> {
                id = in.u16();
                readReason(in, extended);
            }
            case SUBSCRIBE, UNSUBSCRIBE, SUBACK, UNSUBACK -> readList(in, extended);
            case AUTH -> readReason(in, true);
            // Suricata reads the reason for a disconnection only if the length of its properties follows.
            case DISCONNECT -> readReason(in.skip(in.remaining() == 1 ? 1 : 0), extended);
            default -> {}
        }
        return !in.isOverrun();
    }

    private void readConnect(FieldCursor in) {
        string(MqttPart.PROTOCOL, in);
        version = in.u8();
        flags = in.u8();
        in.skip(Short.BYTES);
        properties = properties(in, version == WITH_PROPERTIES);
        string(MqttPart.CLIENT, in);
        if ((flags & WILL) != 0) {
            willProperties = properties(in, version == WITH_PROPERTIES);
            string(MqttPart.WILL_TOPIC, in);
            string(MqttPart.WILL_MESSAGE, in);
        }
        if ((flags & USER) != 0) {
            string(MqttPart.USER, in);
        }
        if ((flags & PASSWORD) != 0) {
            string(MqttPart.PASSWORD, in);
        }
    }

    /** A reason code that is left out means success. */
    private void readReason(FieldCursor in, boolean extended) {
        if (extended) {
            codes = in.remaining() > 0 ? in.bytes(1) : new byte[1];
            properties = properties(in, in.remaining() > 0);
        }
    }

    private void readList(FieldCursor in, boolean extended) {
        id = in.u16();
        properties = properties(in, extended);
        if (type == MessageType.SUBACK || type == MessageType.UNSUBACK) {
            codes = in.rest();
            return;
        }
        ByteBuilder options = new ByteBuilder();
        while (in.remaining() > 0) {
            string(type == MessageType.SUBSCRIBE ? MqttPart.SUBSCRIBED : MqttPart.UNSUBSCRIBED, in);
            if (type == MessageType.SUBSCRIBE) {
                options.append(in.u8());
            }
        }
        codes = options.copy();
    }

    private void string(MqttPart part, FieldCursor in) {
        FieldCursor text = in.slice(in.u16());
        parts.add(part, text.data, text.from, text.to);
    }

    private static byte @Nullable [] properties(FieldCursor in, boolean present) {
        int length = present ? variable(in) : 0;
        return length == 0 ? null : in.bytes(length);
    }
}
