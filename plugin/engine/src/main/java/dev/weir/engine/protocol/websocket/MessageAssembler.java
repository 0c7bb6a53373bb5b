package dev.weir.engine.protocol.websocket;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.protocol.encoding.Decoders;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** Joins one direction's fragments into messages, and inflates those that are compressed (RFC 7692). */
final class MessageAssembler {
    static final String TOO_LONG = "reassembly_limit_reached";

    /** The end of a flushed deflate block, which senders leave off. */
    private static final byte[] FLUSH_MARK = {0, 0, -1, -1};

    private static final int STEP = 4096;

    private final Decoders pool;
    private final int longest;
    private final ByteBuilder message = new ByteBuilder();
    private boolean compressed;

    /** Kept from message to message, since each may refer back to those before. */
    private @Nullable Inflater inflater;

    MessageAssembler(Decoders pool, int longest) {
        this.pool = pool;
        this.longest = longest;
    }

    /** Takes a data frame. If it ends a message, its payload becomes that whole message. */
    void add(WebSocketFrame frame) {
        if (frame.opcode != WebSocketFrame.CONTINUATION) {
            message.clear();
            compressed = frame.has(WebSocketFrame.COMPRESSED);
        }
        boolean last = frame.has(WebSocketFrame.FINAL);
        if (last && !compressed && message.length() == 0) {
            return;
        }
        int room = longest - message.length();
        if (frame.payload.length > room) {
            frame.raise(TOO_LONG);
        }
        message.append(frame.payload, 0, Math.min(room, frame.payload.length));
        if (last) {
            frame.payload = compressed ? inflate() : message.copy();
            message.clear();
            compressed = false;
        }
    }

    void close() {
        if (inflater != null) {
            pool.giveBack(inflater);
            inflater = null;
        }
    }

    private byte[] inflate() {
        Inflater stream = inflater == null ? pool.takeInflater() : inflater;
        inflater = stream;
        int length = message.length();
        message.append(FLUSH_MARK);
        stream.setInput(message.data(), 0, message.length());
        ByteBuilder plain = new ByteBuilder();
        try {
            int count = 1;
            while (count > 0 && plain.length() < longest) {
                int room = Math.min(STEP, longest - plain.length());
                plain.reserve(room);
                count = stream.inflate(plain.data(), plain.length(), room);
                plain.setLength(plain.length() + count);
            }
            if (count > 0 || stream.finished()) {
                close();
            }
            return plain.copy();
        } catch (DataFormatException broken) {
            close();
            message.setLength(length);
            return message.copy();
        }
    }
}
