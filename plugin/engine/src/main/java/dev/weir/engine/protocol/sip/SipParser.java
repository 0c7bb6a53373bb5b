package dev.weir.engine.protocol.sip;

import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Lines;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts datagrams and streams into messages, and checks their form. */
final class SipParser implements Parser {
    static final String PDU_FRAME = "sip.pdu";
    static final String VERSION_START = "SIP/";
    static final String INVALID = "invalid_data";
    static final String INCOMPLETE = "incomplete_data";
    static final String LONG_HEADERS = "headers_too_long";
    static final Frames REQUEST = new Frames("sip.request.line", "sip.request.headers", "sip.request.body");
    static final Frames RESPONSE = new Frames("sip.response.line", "sip.response.headers", "sip.response.body");

    private static final int LONGEST_HEAD = 65_536;
    private static final int LONGEST_BODY = 65_536;

    private final ParserContext context;
    private final HeaderWalk header = new HeaderWalk();
    /** For each direction, how much of an overlong body has yet to pass. */
    private final int[] skipping = new int[2];
    /** For each direction, how much of the waiting message is known not to hold the blank line. */
    private final int[] searched = new int[2];

    private @Nullable SipMessage latest;

    record Frames(String line, String headers, String body) {}

    SipParser(ParserContext context) {
        this.context = context;
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        if (context.isDatagram()) {
            context.frame(PDU_FRAME, direction, data, from, to, null);
            return readMessage(direction, data, from, to) == 0 ? fail(INCOMPLETE) : to - from;
        }
        int at = from;
        while (at < to) {
            int used = Math.min(skipping[direction.ordinal()], to - at);
            skipping[direction.ordinal()] -= used;
            if (used == 0) {
                // Line breaks between messages keep the connection alive.
                used = data[at] == '\r' || data[at] == '\n' ? 1 : readMessage(direction, data, at, to);
            }
            if (used <= 0) {
                return used == FAILED ? FAILED : at - from;
            }
            at += used;
        }
        return at - from;
    }

    private int readMessage(Direction direction, byte[] data, int from, int to) {
        int headers = Lines.next(data, from, to);
        if (headers > 0 && !isFirstLine(direction, data, from, Lines.textEnd(data, from, headers))) {
            return fail(INVALID);
        }
        int blank = headers < 0 ? -1 : findBlankLine(direction, data, headers, to);
        if ((blank < 0 ? to : blank) - from > LONGEST_HEAD) {
            context.open(latest = new SipMessage(direction, new byte[0], 0, 0));
            return fail(LONG_HEADERS);
        }
        if (blank < 0) {
            return 0;
        }
        int declared = declaredLength(data, headers, blank);
        int body = Lines.next(data, blank, to);
        int length = context.isDatagram() ? to - body : Math.min(declared, LONGEST_BODY);
        if (declared < 0) {
            return fail(INVALID);
        } else if (length > to - body) {
            return 0;
        }
        skipping[direction.ordinal()] = Math.max(0, declared - length);
        searched[direction.ordinal()] = 0;
        int end = body + length;
        latest = new SipMessage(direction, Arrays.copyOfRange(data, from, end), blank - from, body - from);
        context.open(latest);
        Frames frames = direction == TO_SERVER ? REQUEST : RESPONSE;
        if (!context.isDatagram()) {
            context.frame(PDU_FRAME, direction, data, from, end, latest);
        }
        context.frame(frames.line(), direction, data, from, headers, latest);
        context.frame(frames.headers(), direction, data, headers, blank, latest);
        if (length > 0) {
            context.frame(frames.body(), direction, data, body, end, latest);
        }
        context.inspectRawStream(direction);
        return end - from;
    }

    private int findBlankLine(Direction direction, byte[] data, int from, int to) {
        int line = from + (context.isDatagram() ? 0 : searched[direction.ordinal()]);
        int next = Lines.next(data, line, to);
        while (next > 0 && Lines.textEnd(data, line, next) > line) {
            line = next;
            next = Lines.next(data, line, to);
        }
        searched[direction.ordinal()] = line - from;
        return next < 0 ? -1 : line;
    }

    /** The body's length by the headers, or -1 if they are malformed. */
    private int declaredLength(byte[] data, int from, int to) {
        int length = 0;
        for (int at = from; at < to; ) {
            at = header.read(data, at, to);
            if (at < 0) {
                return -1;
            }
            if (SipPart.CONTENT_LENGTH.isHeader(data, header.nameFrom, header.nameTo)) {
                length = Math.max(0, Lines.number(data, header.valueFrom, header.valueTo));
            }
        }
        return length;
    }

    static boolean isFirstLine(Direction direction, byte[] data, int from, int to) {
        int second = Lines.wordEnd(data, from, to) + 1;
        int secondEnd = second < to ? Lines.wordEnd(data, second, to) : to;
        if (secondEnd == to || secondEnd == second) {
            return false;
        }
        if (direction == TO_SERVER) {
            return Bytes.startsWith(data, secondEnd + 1, to, VERSION_START);
        }
        return Bytes.startsWith(data, from, to, VERSION_START) && Lines.skipDigits(data, second, to) == secondEnd;
    }

    private int fail(String event) {
        if (latest != null) {
            latest.raise(event);
        }
        return FAILED;
    }
}
