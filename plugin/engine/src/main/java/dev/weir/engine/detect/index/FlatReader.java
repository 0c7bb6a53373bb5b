package dev.weir.engine.detect.index;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads what a {@link FlatWriter} wrote. Bytes that are not that make it throw an unchecked exception. */
public final class FlatReader {
    private final ByteBuffer in;

    public FlatReader(ByteBuffer in) {
        this.in = in.slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    public int number() {
        return in.getInt();
    }

    public int[] ints() {
        ByteBuffer stored = take(Math.multiplyExact(number(), Integer.BYTES));
        int[] values = new int[stored.remaining() / Integer.BYTES];
        stored.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(values);
        return values;
    }

    /** A view of stored bytes, which are not copied. */
    public ByteBuffer bytes() {
        return take(number());
    }

    public String text() {
        ByteBuffer stored = bytes();
        byte[] text = new byte[stored.remaining()];
        stored.get(text);
        return new String(text, StandardCharsets.UTF_8);
    }

    private ByteBuffer take(int count) {
        ByteBuffer taken = in.slice(in.position(), count);
        in.position(in.position() + count);
        return taken;
    }
}
