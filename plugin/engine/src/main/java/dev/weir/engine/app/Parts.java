package dev.weir.engine.app;

import dev.weir.engine.base.ByteBuilder;
import java.util.Arrays;

/** Copies of the byte strings that a transaction keeps, each under a kind, in the order of their arrival. */
public final class Parts {
    private static final int FIRST_CAPACITY = 8;

    private final ByteBuilder bytes = new ByteBuilder();
    private Object[] kinds = new Object[FIRST_CAPACITY];
    private int[] ends = new int[FIRST_CAPACITY];
    private int count;
    // The last part found, so that reading a list from first to last takes linear time.
    private int foundAt = -1;
    private int foundIndex;

    /** Adds a part. The caller enforces the cap on {@link #count} or {@link #size}. */
    public void add(Enum<?> kind, byte[] data, int from, int to) {
        if (count == kinds.length) {
            kinds = Arrays.copyOf(kinds, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
        }
        kinds[count++] = kind;
        extendLast(data, from, to);
    }

    public void extendLast(byte[] data, int from, int to) {
        bytes.append(data, from, to);
        ends[count - 1] = bytes.length();
    }

    public int count() {
        return count;
    }

    /** The bytes of all parts together. */
    public int size() {
        return bytes.length();
    }

    public boolean has(Enum<?> kind) {
        return find(kind, 0) >= 0;
    }

    /** The place of the part of this kind that has {@code index} others before it, or -1. */
    public int find(Enum<?> kind, int index) {
        boolean resumes = foundAt >= 0 && kinds[foundAt] == kind && foundIndex <= index;
        int seen = resumes ? foundIndex : 0;
        for (int place = resumes ? foundAt : 0; place < count; place++) {
            if (kinds[place] == kind && seen++ == index) {
                foundAt = place;
                foundIndex = index;
                return place;
            }
        }
        return -1;
    }

    public Enum<?> kind(int place) {
        return (Enum<?>) kinds[place];
    }

    public byte[] data() {
        return bytes.data();
    }

    public int from(int place) {
        return place == 0 ? 0 : ends[place - 1];
    }

    public int to(int place) {
        return ends[place];
    }

    public boolean show(Enum<?> kind, int index, BufferView out) {
        int place = find(kind, index);
        return place >= 0 && out.set(data(), from(place), to(place));
    }

    /** Writes the first part of a kind as a member, if there is one. */
    public void write(RecordWriter record, String name, Enum<?> kind) {
        int place = find(kind, 0);
        if (place >= 0) {
            record.text(name, data(), from(place), to(place));
        }
    }

    /** Writes all parts of a kind as an array, if there are any. */
    public void writeAll(RecordWriter record, String name, Enum<?> kind) {
        if (!has(kind)) {
            return;
        }
        record.beginArray(name);
        for (int place = find(kind, 0); place < count; place++) {
            if (kinds[place] == kind) {
                record.item(data(), from(place), to(place));
            }
        }
        record.endArray();
    }
}
