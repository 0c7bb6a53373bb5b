package dev.weir.engine.protocol.sip;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.app.Sides;
import dev.weir.engine.base.Bytes;
import org.jspecify.annotations.Nullable;

/** The buffers of a SIP message. */
enum SipPart {
    METHOD("sip.method", "a request's method", Sides.REQUEST),
    URI("sip.uri", "a request's URI", Sides.REQUEST),
    REQUEST_LINE("sip.request_line", "a request's first line", Sides.REQUEST),
    CODE("sip.stat_code", "a response's status code", Sides.RESPONSE),
    REASON("sip.stat_msg", "a response's reason phrase", Sides.RESPONSE),
    RESPONSE_LINE("sip.response_line", "a response's first line", Sides.RESPONSE),
    VERSION("sip.protocol", "the protocol and its version", Sides.BOTH),
    HEADERS("sip.header", "all header lines, as sent", Sides.BOTH),
    BODY("sip.body", "the body", Sides.BOTH),
    FROM("sip.from", "From", "f"),
    TO("sip.to", "To", "t"),
    VIA("sip.via", "Via", "v"),
    USER_AGENT("sip.user_agent", "User-Agent", "User-Agent"),
    CONTENT_TYPE("sip.content_type", "Content-Type", "c"),
    CONTENT_LENGTH("sip.content_length", "Content-Length", "l");

    private static final SipPart[] ALL = values();

    private final String row;
    private final String help;
    private final Sides sides;
    private final String header;
    private final String compactHeader;

    SipPart(String row, String help, Sides sides) {
        this(row, help, sides, "", "");
    }

    SipPart(String row, String header, String compactHeader) {
        this(row, "each ".concat(header).concat(" header"), Sides.BOTH, header, compactHeader);
    }

    SipPart(String row, String help, Sides sides, String header, String compactHeader) {
        this.row = row;
        this.help = help;
        this.sides = sides;
        this.header = header;
        this.compactHeader = compactHeader;
    }

    static void declare(Declarations rows) {
        for (SipPart part : ALL) {
            Shape shape = part.header.isEmpty() ? Shape.SINGLE : Shape.LIST;
            rows.at(part.sides, 0).buffer(part.row, part.help, shape, PlainTransaction.reader(part));
        }
    }

    static @Nullable SipPart ofHeader(byte[] data, int from, int to) {
        for (SipPart part : ALL) {
            if (part.isHeader(data, from, to)) {
                return part;
            }
        }
        return null;
    }

    boolean isHeader(byte[] data, int from, int to) {
        return from < to
                && (Bytes.equalsIgnoreCase(data, from, to, header)
                        || Bytes.equalsIgnoreCase(data, from, to, compactHeader));
    }
}
