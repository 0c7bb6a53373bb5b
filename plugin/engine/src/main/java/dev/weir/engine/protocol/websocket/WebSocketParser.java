package dev.weir.engine.protocol.websocket;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Row;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.protocol.encoding.Decoders;
import java.util.Arrays;

/** Cuts a connection into frames. Of a payload past the cap, the start is read and the rest is skipped. */
final class WebSocketParser implements Parser {
    static final String HEADER_FRAME = "websocket.header";
    static final String PAYLOAD_FRAME = "websocket.data";
    static final String WHOLE_FRAME = "websocket.pdu";
    static final String SKIPPED = "skip_end_of_payload";
    static final int SHORTEST_HEADER = 2;

    private static final int MASKED = 0x80;
    private static final int SHORT_LENGTH_FOLLOWS = 126;
    private static final int LONG_LENGTH_FOLLOWS = 127;

    private final ParserContext context;
    private final int longest;
    private final MessageAssembler[] assemblers;
    private final long[] toSkip = new long[2];

    WebSocketParser(ParserContext context, Decoders pool, int longest) {
        this.context = context;
        this.longest = longest;
        assemblers = new MessageAssembler[] {new MessageAssembler(pool, longest), new MessageAssembler(pool, longest)};
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        int at = from;
        while (true) {
            int skipped = (int) Math.min(toSkip[direction.ordinal()], to - at);
            toSkip[direction.ordinal()] -= skipped;
            at += skipped;
            int next = to - at < SHORTEST_HEADER ? at : readFrame(direction, data, at, to);
            if (next == at) {
                return at - from;
            }
            at = next;
        }
    }

    @Override
    public boolean skipGap(Direction direction, long length) {
        boolean insidePayload = length <= toSkip[direction.ordinal()];
        toSkip[direction.ordinal()] -= insidePayload ? length : 0;
        return insidePayload;
    }

    @Override
    public void close() {
        for (MessageAssembler assembler : assemblers) {
            assembler.close();
        }
    }

    /** Returns where the part that was read ends, or {@code from} if more bytes are needed. */
    private int readFrame(Direction direction, byte[] data, int from, int to) {
        boolean masked = (data[from + 1] & MASKED) != 0;
        long length = data[from + 1] & (MASKED - 1);
        int lengthAt = from + SHORTEST_HEADER;
        int maskAt = lengthAt + (length == LONG_LENGTH_FOLLOWS ? Long.BYTES : length == SHORT_LENGTH_FOLLOWS ? 2 : 0);
        int start = masked ? maskAt + Integer.BYTES : maskAt;
        if (start > to) {
            return from;
        }
        if (length >= SHORT_LENGTH_FOLLOWS) {
            length = length == SHORT_LENGTH_FOLLOWS
                    ? Bytes.u16(data, lengthAt)
                    : Bytes.i64(data, lengthAt) & Long.MAX_VALUE;
        }
        int kept = (int) Math.min(length, longest);
        if (kept > to - start) {
            return from;
        }
        byte[] payload = Arrays.copyOfRange(data, start, start + kept);
        for (int i = 0; masked && i < kept; i++) {
            payload[i] ^= data[maskAt + i % Integer.BYTES];
        }
        long mask = masked ? Bytes.u32(data, maskAt) : Row.ABSENT;
        WebSocketFrame frame = new WebSocketFrame(direction, Bytes.u8(data, from), mask, payload);
        open(direction, frame, length - kept);
        context.frame(HEADER_FRAME, direction, data, from, start, frame);
        context.frame(WHOLE_FRAME, direction, data, from, start + kept, frame);
        context.frame(PAYLOAD_FRAME, direction, data, start, start + kept, frame);
        return start + kept;
    }

    private void open(Direction direction, WebSocketFrame frame, long unread) {
        context.open(frame);
        toSkip[direction.ordinal()] = unread;
        if (unread > 0) {
            frame.raise(SKIPPED);
        }
        if (frame.opcode < WebSocketFrame.FIRST_CONTROL) {
            assemblers[direction.ordinal()].add(frame);
        }
        if (frame.has(WebSocketFrame.FINAL)) {
            context.inspectRawStream(direction);
        }
    }
}
