package dev.weir.engine.protocol.http;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Bytes;
import java.util.Arrays;

/**
 * A message's headers in order of first appearance, as offsets. Nearly all point into the head as it was sent; a
 * folded or repeated header is put together in a second array.
 */
final class HeaderTable {
    private static final int KEY = 0;
    private static final int NAME_FROM = 1;
    private static final int NAME_TO = 2;
    private static final int VALUE_FROM = 3;
    private static final int VALUE_TO = 4;
    private static final int FLAGS = 5;
    private static final int STRIDE = 6;
    private static final int JOINED = 1;
    private static final int REPEATED = 2;
    private static final int USUAL_COUNT = 16;

    /** The headers that had to be put together. */
    final ByteBuilder joined = new ByteBuilder();

    private final ByteBuilder head;
    private int[] slots = new int[USUAL_COUNT * STRIDE];
    private int count;
    private long presentKeys;

    HeaderTable(ByteBuilder head) {
        this.head = head;
    }

    void clear() {
        count = 0;
        presentKeys = 0;
        joined.clear();
    }

    int count() {
        return count;
    }

    byte[] data(int header) {
        return (slots[header * STRIDE + FLAGS] & JOINED) == 0 ? head.data() : joined.data();
    }

    int nameFrom(int header) {
        return slots[header * STRIDE + NAME_FROM];
    }

    int nameTo(int header) {
        return slots[header * STRIDE + NAME_TO];
    }

    int valueFrom(int header) {
        return slots[header * STRIDE + VALUE_FROM];
    }

    int valueTo(int header) {
        return slots[header * STRIDE + VALUE_TO];
    }

    /** The header's place, or -1. */
    int find(HeaderName name) {
        return find(name.key, name.bytes, 0, name.bytes.length);
    }

    int find(byte[] data, int from, int to) {
        return find(HeaderName.keyOf(data, from, to), data, from, to);
    }

    boolean has(HeaderName name) {
        return find(name) >= 0;
    }

    boolean value(HeaderName name, ByteView out) {
        int header = find(name);
        return header >= 0 && out.set(data(header), valueFrom(header), valueTo(header));
    }

    /** Adds a header whose bytes are in {@code source}, which is the head or {@link #joined}. */
    void add(ByteBuilder source, int nameFrom, int nameTo, int valueFrom, int valueTo) {
        int at = count++ * STRIDE;
        if (at == slots.length) {
            slots = Arrays.copyOf(slots, at * 2);
        }
        int key = HeaderName.keyOf(source.data(), nameFrom, nameTo);
        presentKeys |= bitOf(key);
        slots[at + KEY] = key;
        slots[at + NAME_FROM] = nameFrom;
        slots[at + NAME_TO] = nameTo;
        slots[at + VALUE_FROM] = valueFrom;
        slots[at + VALUE_TO] = valueTo;
        slots[at + FLAGS] = source == head ? 0 : JOINED;
    }

    /** Marks a header as repeated, and returns whether it already was. */
    boolean markRepeated(int header) {
        boolean was = (slots[header * STRIDE + FLAGS] & REPEATED) != 0;
        slots[header * STRIDE + FLAGS] |= REPEATED;
        return was;
    }

    /** Adds a further value to a header, after a comma. */
    void extend(int header, byte[] data, int from, int to) {
        int at = header * STRIDE;
        if ((slots[at + FLAGS] & JOINED) == 0 || valueTo(header) != joined.length()) {
            byte[] old = data(header);
            int start = joined.length();
            joined.append(old, nameFrom(header), nameTo(header));
            int valueStart = joined.length();
            joined.append(old, valueFrom(header), valueTo(header));
            slots[at + NAME_FROM] = start;
            slots[at + NAME_TO] = valueStart;
            slots[at + VALUE_FROM] = valueStart;
            slots[at + FLAGS] |= JOINED;
        }
        joined.appendAscii(", ");
        joined.append(data, from, to);
        slots[at + VALUE_TO] = joined.length();
    }

    /** Writes {@code Name: value}. */
    void write(int header, ByteBuilder out) {
        byte[] data = data(header);
        out.append(data, nameFrom(header), nameTo(header));
        out.appendAscii(": ");
        out.append(data, valueFrom(header), valueTo(header));
    }

    private int find(int key, byte[] data, int from, int to) {
        if ((presentKeys & bitOf(key)) != 0) {
            for (int header = 0; header < count; header++) {
                if (slots[header * STRIDE + KEY] == key && isNamed(header, data, from, to)) {
                    return header;
                }
            }
        }
        return -1;
    }

    private boolean isNamed(int header, byte[] name, int from, int to) {
        byte[] data = data(header);
        int start = nameFrom(header);
        if (nameTo(header) - start != to - from) {
            return false;
        }
        for (int i = 0; i < to - from; i++) {
            if (Bytes.lower(data[start + i]) != Bytes.lower(name[from + i])) {
                return false;
            }
        }
        return true;
    }

    private static long bitOf(int key) {
        return 1L << (key * 0x9E3779B1 >>> 26);
    }
}
