package dev.weir.engine.protocol.mqtt;

import java.util.Locale;

/** The types of message, by their codes. */
enum MessageType {
    UNASSIGNED,
    CONNECT,
    CONNACK,
    PUBLISH,
    PUBACK,
    PUBREC,
    PUBREL,
    PUBCOMP,
    SUBSCRIBE,
    SUBACK,
    UNSUBSCRIBE,
    UNSUBACK,
    PINGREQ,
    PINGRESP,
    DISCONNECT,
    AUTH;

    private static final MessageType[] ALL = values();

    /** From the first byte of a message. */
    static MessageType of(int first) {
        return ALL[first >> 4 & 0xF];
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
