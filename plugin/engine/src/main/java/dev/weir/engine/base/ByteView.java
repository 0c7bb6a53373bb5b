package dev.weir.engine.base;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A reusable window on bytes that someone else owns. It is valid until that owner next changes them. */
public final class ByteView {
    private static final byte[] NOTHING = {};

    private byte[] data = NOTHING;
    private int from;
    private int to;

    /** Points the view at a range. Always true, so that a buffer reader can end with {@code return out.set(...)}. */
    public boolean set(byte[] data, int from, int to) {
        this.data = data;
        this.from = from;
        this.to = to;
        return true;
    }

    public boolean set(byte[] whole) {
        return set(whole, 0, whole.length);
    }

    public boolean set(ByteView other) {
        return set(other.data, other.from, other.to);
    }

    public boolean set(ByteBuilder built) {
        return set(built.data(), 0, built.length());
    }

    public void clear() {
        set(NOTHING);
    }

    public byte[] data() {
        return data;
    }

    public int from() {
        return from;
    }

    public int to() {
        return to;
    }

    public int length() {
        return to - from;
    }

    public byte[] copy() {
        return Arrays.copyOfRange(data, from, to);
    }

    /** One character for each byte. */
    @Override
    public String toString() {
        return new String(data, from, length(), StandardCharsets.ISO_8859_1);
    }
}
