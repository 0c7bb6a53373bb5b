package dev.weir.engine.detect.index;

import dev.weir.engine.base.ByteBuilder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Writes numbers, texts and arrays in the form that {@link FlatReader} reads. */
public final class FlatWriter {
    private final ByteBuilder out = new ByteBuilder();

    public void number(int value) {
        append(Integer.BYTES).putInt(value);
    }

    public void ints(int[] values) {
        number(values.length);
        append(values.length * Integer.BYTES).asIntBuffer().put(values);
    }

    public void bytes(ByteBuffer values) {
        number(values.remaining());
        append(values.remaining()).put(values.duplicate());
    }

    public void text(String value) {
        bytes(ByteBuffer.wrap(value.getBytes(StandardCharsets.UTF_8)));
    }

    /** All that has been written. */
    public ByteBuffer written() {
        return ByteBuffer.wrap(out.data(), 0, out.length());
    }

    private ByteBuffer append(int count) {
        out.reserve(count);
        out.setLength(out.length() + count);
        return ByteBuffer.wrap(out.data(), out.length() - count, count).order(ByteOrder.LITTLE_ENDIAN);
    }
}
