package dev.weir.engine.protocol.telnet;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Lines;

/** Cuts the stream into commands and lines of text. A server's prompts, which end in no line break, count as lines. */
final class TelnetParser implements Parser {
    static final String PDU_FRAME = "telnet.pdu";
    static final String COMMAND_FRAME = "telnet.ctl";
    static final String TEXT_FRAME = "telnet.data";
    static final int ESCAPE = 0xFF;

    private static final int SUBNEGOTIATION = 0xFA;
    private static final int SUBNEGOTIATION_END = 0xF0;
    private static final int LONGEST_HELD_MESSAGE = 4096;

    private final ParserContext context;
    private Login login = Login.AWAITS_PROMPT;

    private enum Login {
        AWAITS_PROMPT,
        AWAITS_NAME,
        AWAITS_PASSWORD_PROMPT,
        AWAITS_PASSWORD,
        AWAITS_VERDICT,
        DONE
    }

    TelnetParser(ParserContext context) {
        this.context = context;
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        boolean prompts =
                direction == TO_CLIENT && (login == Login.AWAITS_PROMPT || login == Login.AWAITS_PASSWORD_PROMPT);
        int at = from;
        while (at < to) {
            boolean command = Bytes.u8(data, at) == ESCAPE;
            int end = command ? commandEnd(data, at, to) : prompts ? to : Lines.next(data, at, to);
            if (end < 0 && to - at < LONGEST_HELD_MESSAGE) {
                break;
            }
            end = end < 0 ? to : end;
            context.frame(PDU_FRAME, direction, data, at, end, null);
            context.frame(command ? COMMAND_FRAME : TEXT_FRAME, direction, data, at, end, null);
            if (!command) {
                login = direction == TO_SERVER ? afterInput() : afterOutput(data, at, Lines.textEnd(data, at, end));
            }
            context.inspectRawStream(direction);
            at = end;
        }
        return at - from;
    }

    private static int commandEnd(byte[] data, int from, int to) {
        int code = to - from < 2 ? ESCAPE : Bytes.u8(data, from + 1);
        if (code != SUBNEGOTIATION) {
            int end = from + (code > SUBNEGOTIATION && code < ESCAPE ? 3 : 2);
            return end <= to ? end : -1;
        }
        for (int at = from + 2; at + 1 < to; at++) {
            if (Bytes.u8(data, at) == ESCAPE && Bytes.u8(data, at + 1) == SUBNEGOTIATION_END) {
                // As in Suricata, the closing command is a frame of its own.
                return at;
            }
        }
        return -1;
    }

    private Login afterInput() {
        return switch (login) {
            case AWAITS_NAME -> Login.AWAITS_PASSWORD_PROMPT;
            case AWAITS_PASSWORD -> Login.AWAITS_VERDICT;
            default -> login;
        };
    }

    private Login afterOutput(byte[] data, int from, int to) {
        return switch (login) {
            case AWAITS_PROMPT -> endsWith(data, from, to, "login:") ? Login.AWAITS_NAME : login;
            case AWAITS_PASSWORD_PROMPT -> endsWith(data, from, to, "password:") ? Login.AWAITS_PASSWORD : login;
            case AWAITS_VERDICT ->
                from == to ? login : endsWith(data, from, to, "incorrect") ? Login.AWAITS_PROMPT : Login.DONE;
            default -> login;
        };
    }

    private static boolean endsWith(byte[] data, int from, int to, String word) {
        int end = to > from && data[to - 1] == ' ' ? to - 1 : to;
        return Bytes.equalsIgnoreCase(data, Math.max(from, end - word.length()), end, word);
    }
}
