package dev.weir.gpu.tables;

import java.nio.IntBuffer;
import java.util.Arrays;

/** The array of ints that a set's tables are appended to, after its head. */
final class TableBuffer {
    private final long maxInts;
    private int[] ints = new int[Layout.T_LENGTH];
    private int size = Layout.T_LENGTH;

    TableBuffer(long maxBytes) {
        maxInts = maxBytes / Integer.BYTES;
    }

    int size() {
        return size;
    }

    void set(int index, int value) {
        ints[index] = value;
    }

    /** Makes room for a table, and returns its place. */
    int reserve(long count) throws TooLargeException {
        require(count);
        if (size + count > ints.length) {
            ints = Arrays.copyOf(ints, (int) Math.min(maxInts, Math.max(size + count, 2L * size)));
        }
        size += (int) count;
        return size - (int) count;
    }

    /** Checks that so many more ints would fit. */
    void require(long count) throws TooLargeException {
        if (size + count > maxInts) {
            throw new TooLargeException("its tables pass the " + maxInts * Integer.BYTES + " bytes that are left");
        }
    }

    int add(int[] table) throws TooLargeException {
        int place = reserve(table.length);
        System.arraycopy(table, 0, ints, place, table.length);
        return place;
    }

    /** Appends longs, and returns their place counted in longs. */
    int add(long[] table) throws TooLargeException {
        reserve(size % 2);
        int place = reserve(2L * table.length);
        for (int i = 0; i < table.length; i++) {
            ints[place + 2 * i] = (int) table[i];
            ints[place + 2 * i + 1] = (int) (table[i] >>> Integer.SIZE);
        }
        return place / 2;
    }

    /** Appends a table, and puts its place in a field of the head. */
    void name(int field, int[] table) throws TooLargeException {
        int place = add(table);
        ints[field] = place;
    }

    /** Returns the tables, and forgets them. */
    IntBuffer take() {
        IntBuffer all = IntBuffer.wrap(ints, 0, size);
        ints = new int[0];
        size = 0;
        return all;
    }
}
