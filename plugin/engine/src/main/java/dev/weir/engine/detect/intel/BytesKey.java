package dev.weir.engine.detect.intel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A run of bytes as the key of a map. Keys are ordered, so that crafted collisions cannot make a look-up slow. */
final class BytesKey implements Comparable<BytesKey> {
    private byte[] data = {};
    private int from;
    private int to;
    private int hash;

    static BytesKey of(byte[] whole) {
        return new BytesKey().point(whole, 0, whole.length);
    }

    /** Reuses a key that is only ever looked up, never stored. */
    BytesKey point(byte[] bytes, int start, int end) {
        data = bytes;
        from = start;
        to = end;
        hash = 0;
        for (int i = start; i < end; i++) {
            hash = 31 * hash + bytes[i];
        }
        return this;
    }

    int length() {
        return to - from;
    }

    byte[] copy() {
        return Arrays.copyOfRange(data, from, to);
    }

    @Override
    public int compareTo(BytesKey other) {
        return Arrays.compareUnsigned(data, from, to, other.data, other.from, other.to);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BytesKey key && Arrays.equals(data, from, to, key.data, key.from, key.to);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
