package dev.weir.engine.protocol.sip;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.Row.Shape;

/** The lines of a session description, in the order that RFC 4566 gives them. */
enum SdpPart {
    ORIGIN('o', "origin", "sdp.origin"),
    NAME('s', "session_name", "sdp.session_name"),
    INFO('i', "session_info", "sdp.session_info"),
    URI('u', "uri", "sdp.uri"),
    EMAIL('e', "email", "sdp.email"),
    PHONE('p', "phone_number", "sdp.phone_number"),
    CONNECTION('c', "connection_data", "sdp.connection_data"),
    BANDWIDTH('b', "bandwidths", "sdp.bandwidth"),
    TIME('t', "time", "sdp.time"),
    REPEAT('r', "repeat_time", "sdp.repeat_time"),
    ZONE('z', "timezone", "sdp.timezone"),
    KEY('k', "encryption_key", "sdp.encryption_key"),
    ATTRIBUTE('a', "attributes", "sdp.attribute"),
    MEDIA('m', "media", "sdp.media.media"),
    MEDIA_INFO('i', "media_info", "sdp.media.media_info"),
    MEDIA_CONNECTION('c', "connection_data", "sdp.media.connection_data"),
    MEDIA_BANDWIDTH('b', "bandwidths", ""),
    MEDIA_KEY('k', "encryption_key", "sdp.media.encryption_key"),
    MEDIA_ATTRIBUTE('a', "attributes", "");

    final char letter;
    final String member;
    private final String row;

    SdpPart(char letter, String member, String row) {
        this.letter = letter;
        this.member = member;
        this.row = row;
    }

    static void declare(Declarations rows) {
        for (SdpPart part : values()) {
            if (!part.row.isEmpty()) {
                Shape shape = part.repeats() || !part.group().isEmpty() ? Shape.LIST : Shape.SINGLE;
                String help = "the value of an SDP line of type ".concat(String.valueOf(part.letter));
                rows.buffer(part.row, help, shape, PlainTransaction.reader(part));
            }
        }
    }

    boolean repeats() {
        return letter == 'a' || letter == 'b';
    }

    /** The array that holds the line's description in a record; empty for a line of the session itself. */
    String group() {
        if (this == TIME || this == REPEAT) {
            return "time_descriptions";
        }
        return compareTo(MEDIA) >= 0 ? "media_descriptions" : "";
    }
}
