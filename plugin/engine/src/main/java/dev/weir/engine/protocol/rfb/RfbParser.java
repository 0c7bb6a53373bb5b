package dev.weir.engine.protocol.rfb;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.protocol.rfb.RfbHandshake.Part;
import org.jspecify.annotations.Nullable;

/** Follows the handshake, in which the two ends take turns. */
final class RfbParser implements Parser {
    static final String VERSION_START = "RFB ";
    static final String FRAME = "rfb.pdu";
    static final String MALFORMED = "malformed_message";
    static final String UNKNOWN_TYPE = "unimplemented_security_type";
    static final String UNKNOWN_RESULT = "unknown_security_result";
    static final String CONFUSED = "confused_state";
    static final String LONG_STRING = "too_long_string";
    static final int VNC_AUTHENTICATION = 2;

    private static final int NO_AUTHENTICATION = 1;

    private final ParserContext context;
    private final int longestString;
    private final RfbHandshake handshake = new RfbHandshake();
    private Step step = Step.SERVER_VERSION;

    /** The messages, each with the length of its fixed part. */
    private enum Step {
        SERVER_VERSION(TO_CLIENT, 12),
        CLIENT_VERSION(TO_SERVER, 12),
        OFFERED_TYPES(TO_CLIENT, 1),
        CHOSEN_TYPE(TO_SERVER, 1),
        IMPOSED_TYPE(TO_CLIENT, 4),
        CHALLENGE(TO_CLIENT, 16),
        RESPONSE(TO_SERVER, 16),
        RESULT(TO_CLIENT, 4),
        FAILURE(TO_CLIENT, 4),
        CLIENT_INIT(TO_SERVER, 1),
        SERVER_INIT(TO_CLIENT, 24),
        OVER(TO_CLIENT, 0);

        final Direction direction;
        final int length;

        Step(Direction direction, int length) {
            this.direction = direction;
            this.length = length;
        }
    }

    RfbParser(ParserContext context, int longestString) {
        this.context = context;
        this.longestString = longestString;
        context.open(handshake);
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        int at = from;
        while (at < to && step != Step.OVER) {
            if (direction != step.direction) {
                step = stop(CONFUSED);
                break;
            }
            long length = to - at < step.length ? step.length : step.length + tailLength(data, at);
            if (length - step.length > longestString) {
                step = stop(LONG_STRING);
            } else if (length > to - at) {
                return at - from;
            } else {
                context.frame(FRAME, direction, data, at, at + (int) length, handshake);
                step = read(data, at, at + (int) length);
                handshake.touch(direction);
                context.inspectRawStream(direction);
                at += (int) length;
            }
        }
        return to - from;
    }

    private long tailLength(byte[] data, int at) {
        return switch (step) {
            case OFFERED_TYPES -> Bytes.u8(data, at);
            case FAILURE, SERVER_INIT -> Bytes.u32(data, at + step.length - Integer.BYTES);
            default -> 0;
        };
    }

    /** Takes in a whole message, and returns the step that follows it. */
    private Step read(byte[] data, int from, int to) {
        boolean isVersion = step == Step.SERVER_VERSION || step == Step.CLIENT_VERSION;
        if (isVersion && !Bytes.startsWith(data, from, to, VERSION_START)) {
            return stop(MALFORMED);
        }
        return switch (step) {
            case SERVER_VERSION -> keep(Part.SERVER_VERSION, data, from, to, Step.CLIENT_VERSION);
            case CLIENT_VERSION ->
                keep(
                        Part.CLIENT_VERSION,
                        data,
                        from,
                        to,
                        Bytes.startsWith(data, from, to, "RFB 003.003") ? Step.IMPOSED_TYPE : Step.OFFERED_TYPES);
            case OFFERED_TYPES -> data[from] == 0 ? Step.FAILURE : Step.CHOSEN_TYPE;
            case CHOSEN_TYPE -> secure(Bytes.u8(data, from));
            case IMPOSED_TYPE -> Bytes.u32(data, from) == 0 ? Step.FAILURE : secure(Bytes.u32(data, from));
            case CHALLENGE -> keep(Part.CHALLENGE, data, from, to, Step.RESPONSE);
            case RESPONSE -> keep(Part.RESPONSE, data, from, to, Step.RESULT);
            case RESULT -> judge(Bytes.u32(data, from));
            case FAILURE -> keep(Part.FAILURE, data, from + step.length, to, stop(null));
            case CLIENT_INIT -> keep(Part.SHARED, data, from, to, Step.SERVER_INIT);
            default -> {
                handshake.parts().add(Part.SCREEN, data, from, from + step.length);
                yield keep(Part.NAME, data, from + step.length, to, stop(null));
            }
        };
    }

    private Step secure(long type) {
        handshake.securityType = type;
        if (type == NO_AUTHENTICATION) {
            return Step.CLIENT_INIT;
        }
        return type == VNC_AUTHENTICATION ? Step.CHALLENGE : stop(UNKNOWN_TYPE);
    }

    private Step judge(long result) {
        handshake.result = result;
        if (result == 0) {
            return Step.CLIENT_INIT;
        }
        return result == 1 ? Step.FAILURE : stop(UNKNOWN_RESULT);
    }

    private Step keep(Part part, byte[] data, int from, int to, Step next) {
        handshake.parts().add(part, data, from, to);
        return next;
    }

    private Step stop(@Nullable String event) {
        if (event != null) {
            handshake.raise(event);
        }
        handshake.finish();
        return Step.OVER;
    }
}
