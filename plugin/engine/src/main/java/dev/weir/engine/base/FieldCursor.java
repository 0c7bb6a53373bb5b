package dev.weir.engine.base;

import java.util.Arrays;

/**
 * Reads the fields of a binary message in turn. A read past the end yields zero or nothing and marks the cursor as
 * overrun, so a parser checks once, after its last read.
 */
public final class FieldCursor {
    public final byte[] data;
    public final int from;
    public final int to;
    private int at;
    private boolean overrun;
    private boolean littleEndian;

    /** Reads numbers in network order. */
    public FieldCursor(byte[] data, int from, int to) {
        this.data = data;
        this.from = from;
        this.at = from;
        this.to = to;
    }

    public FieldCursor(byte[] whole) {
        this(whole, 0, whole.length);
    }

    public FieldCursor littleEndian(boolean little) {
        littleEndian = little;
        return this;
    }

    /** The index in {@link #data} of the next byte. */
    public int at() {
        return at;
    }

    public int remaining() {
        return to - at;
    }

    public boolean isOverrun() {
        return overrun;
    }

    public FieldCursor skip(long count) {
        overrun |= count < 0 || count > remaining();
        at = overrun ? to : at + (int) count;
        return this;
    }

    /** Moves, either way, to an offset from the cursor's start. */
    public FieldCursor seek(long offset) {
        at = from;
        return skip(offset);
    }

    /** An unsigned number of up to eight bytes. */
    public long number(int width) {
        int start = at;
        skip(width);
        long value = 0;
        for (int i = 0; i < width && !overrun; i++) {
            value = value << Byte.SIZE | Bytes.u8(data, littleEndian ? at - 1 - i : start + i);
        }
        return value;
    }

    public int u8() {
        return (int) number(Byte.BYTES);
    }

    public int u16() {
        return (int) number(Short.BYTES);
    }

    public long u32() {
        return number(Integer.BYTES);
    }

    public long i64() {
        return number(Long.BYTES);
    }

    /** Takes the next bytes as a cursor of their own, which is empty and overrun if they are not all there. */
    public FieldCursor slice(long length) {
        int start = at;
        skip(length);
        FieldCursor part = new FieldCursor(data, overrun ? at : start, at).littleEndian(littleEndian);
        part.overrun = overrun;
        return part;
    }

    public byte[] bytes(long length) {
        int start = at;
        skip(length);
        return Arrays.copyOfRange(data, overrun ? at : start, at);
    }

    public byte[] rest() {
        return bytes(remaining());
    }
}
