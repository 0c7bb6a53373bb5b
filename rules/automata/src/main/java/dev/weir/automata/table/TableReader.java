package dev.weir.automata.table;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads what a {@link TableWriter} wrote. A length that the buffer cannot hold is an IllegalArgumentException. */
public final class TableReader {
    private final ByteBuffer in;

    /** Reads from the buffer's position on, and leaves the buffer itself as it is. */
    public TableReader(ByteBuffer buffer) {
        in = buffer.slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns how many bytes have been read. */
    public int consumed() {
        return in.position();
    }

    public int number() {
        require(Integer.BYTES);
        return in.getInt();
    }

    /** Reads the count of a list whose items take at least {@code itemBytes} each. */
    public int count(int itemBytes) {
        int count = number();
        require((long) count * itemBytes);
        return count;
    }

    public byte[] bytes() {
        byte[] values = new byte[count(1)];
        in.get(values);
        return values;
    }

    public int[] ints() {
        int[] values = new int[count(Integer.BYTES)];
        in.asIntBuffer().get(values);
        in.position(in.position() + values.length * Integer.BYTES);
        return values;
    }

    public long[] longs() {
        long[] values = new long[count(Long.BYTES)];
        in.asLongBuffer().get(values);
        in.position(in.position() + values.length * Long.BYTES);
        return values;
    }

    private void require(long bytes) {
        if (bytes < 0 || bytes > in.remaining()) {
            throw new IllegalArgumentException("the compiled patterns are cut short or damaged");
        }
    }
}
