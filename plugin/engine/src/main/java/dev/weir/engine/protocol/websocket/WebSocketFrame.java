package dev.weir.engine.protocol.websocket;

import dev.weir.engine.app.OneWayMessage;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Row;
import dev.weir.engine.base.Direction;
import java.util.Base64;
import java.util.Map;

/** One frame, which travels one way. */
final class WebSocketFrame extends OneWayMessage {
    static final int FINAL = 0x80;
    static final int COMPRESSED = 0x40;
    static final int CONTINUATION = 0;
    static final int FIRST_CONTROL = 8;
    static final Map<String, Long> OPCODES =
            Map.of("continuation", 0L, "text", 1L, "binary", 2L, "close", 8L, "ping", 9L, "pong", 10L);

    private static final int OPCODE_BITS = 0x0F;

    final int flags;
    final int opcode;

    /** {@link Row#ABSENT} if the frame is not masked. */
    final long mask;

    byte[] payload;

    WebSocketFrame(Direction way, int firstByte, long mask, byte[] payload) {
        super(way);
        this.flags = firstByte & ~OPCODE_BITS;
        this.opcode = firstByte & OPCODE_BITS;
        this.mask = mask;
        this.payload = payload;
    }

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    @Override
    public void describe(RecordWriter record) {
        record.beginObject("websocket");
        record.flag("fin", has(FINAL));
        if (mask != Row.ABSENT) {
            record.number("mask", mask);
        }
        record.text("opcode", opcodeName());
        if (record.options().flag("websocket-payload", false)) {
            record.text("payload_base64", Base64.getEncoder().encode(payload));
        }
        if (record.options().flag("websocket-payload-printable", false)) {
            record.printable("payload_printable", payload, 0, payload.length);
        }
        record.endObject();
    }

    private String opcodeName() {
        for (Map.Entry<String, Long> known : OPCODES.entrySet()) {
            if (known.getValue() == opcode) {
                return known.getKey();
            }
        }
        return "unknown-" + opcode;
    }
}
