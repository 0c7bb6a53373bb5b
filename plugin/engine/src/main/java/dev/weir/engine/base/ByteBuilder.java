package dev.weir.engine.base;

import java.util.Arrays;

/** A growing run of bytes that keeps its array when cleared. Its owner enforces the cap on its size. */
public final class ByteBuilder {
    private static final byte[] NOTHING = {};
    private static final int SMALLEST_ARRAY = 32;

    private byte[] data = NOTHING;
    private int length;

    public void append(int oneByte) {
        reserve(1);
        data[length++] = (byte) oneByte;
    }

    public void append(byte[] source, int from, int to) {
        reserve(to - from);
        System.arraycopy(source, from, data, length, to - from);
        length += to - from;
    }

    public void append(byte[] whole) {
        append(whole, 0, whole.length);
    }

    public void append(ByteView view) {
        append(view.data(), view.from(), view.to());
    }

    public void appendAscii(String text) {
        reserve(text.length());
        for (int i = 0; i < text.length(); i++) {
            data[length++] = (byte) text.charAt(i);
        }
    }

    /** Makes room for so many more bytes, which the caller may write into {@link #data} before {@link #setLength}. */
    public void reserve(int more) {
        if (more > data.length - length) {
            data = Arrays.copyOf(data, Math.max(Math.max(SMALLEST_ARRAY, length + more), data.length * 2));
        }
    }

    /** Forgets the first bytes and moves the rest to the front. */
    public void discard(int count) {
        System.arraycopy(data, count, data, 0, length - count);
        length -= count;
    }

    public void setLength(int length) {
        this.length = length;
    }

    public void clear() {
        length = 0;
    }

    public byte[] data() {
        return data;
    }

    public int length() {
        return length;
    }

    public byte[] copy() {
        return Arrays.copyOf(data, length);
    }
}
