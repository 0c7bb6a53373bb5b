package dev.weir.engine.protocol.websocket;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import dev.weir.engine.protocol.encoding.Decoders;
import java.util.List;
import java.util.Map;

/** WebSocket. A flow becomes it only by an upgrade from HTTP. */
public final class WebSocketProtocol implements Protocol {
    private static final String PAYLOAD_LIMIT = "app-layer.protocols.websocket.max-payload-size";
    private static final int LARGEST_LIMIT = 1 << 24;
    private static final int UNASSIGNED_FLAGS = 0x30;

    @Override
    public String name() {
        return "websocket";
    }

    @Override
    public void declare(Declarations rows) {
        Map<String, Long> flags = Map.of("fin", (long) WebSocketFrame.FINAL, "comp", (long) WebSocketFrame.COMPRESSED);
        rows.buffer("websocket.payload", "the unmasked payload", WebSocketProtocol::showPayload)
                .field("websocket.opcode", "the frame's kind", Shape.SINGLE, WebSocketFrame.OPCODES, HeaderField.OPCODE)
                .field("websocket.flags", "the four flag bits", Shape.SINGLE, flags, HeaderField.FLAGS)
                .field("websocket.mask", "the masking key", HeaderField.MASK)
                .events(List.of(WebSocketParser.SKIPPED, MessageAssembler.TOO_LONG))
                .frames(
                        streamFrame(),
                        WebSocketParser.HEADER_FRAME,
                        WebSocketParser.WHOLE_FRAME,
                        WebSocketParser.PAYLOAD_FRAME);
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        long longest = settings.number(PAYLOAD_LIMIT, 65_535);
        if (longest > LARGEST_LIMIT) {
            throw new SettingException(settings, PAYLOAD_LIMIT, "expected at most 16 MiB");
        }
        return new Handler(new Decoders(), (int) longest);
    }

    private static boolean showPayload(Transaction transaction, Direction direction, int index, BufferView out) {
        return out.set(((WebSocketFrame) transaction).payload);
    }

    private enum HeaderField implements Row.FieldReader {
        OPCODE,
        FLAGS,
        MASK;

        @Override
        public long read(Transaction transaction, Direction direction, int index) {
            WebSocketFrame frame = (WebSocketFrame) transaction;
            return switch (this) {
                case OPCODE -> frame.opcode;
                case FLAGS -> frame.flags;
                case MASK -> frame.mask;
            };
        }
    }

    private record Handler(Decoders pool, int longest) implements ProtocolHandler {
        @Override
        public void describe(Recognition recognition) {
            recognition.followUpProbe(
                    Transport.TCP,
                    (direction, data, from, to) -> (data[from] & UNASSIGNED_FLAGS) == 0 ? Verdict.YES : Verdict.NO);
        }

        @Override
        public Parser newParser(ParserContext context) {
            return new WebSocketParser(context, pool, longest);
        }
    }
}
