package dev.weir.matcher.regex;

import java.util.Arrays;

/** The memo for choices whose failure does not depend on the way there: one bit for each row and position. */
final class FailedPlaces {
    /** 32 MiB. */
    private static final long MAX_BITS = 1L << 28;

    private long[] words = {};
    private int from;
    private int rowLength;

    /** Returns false if the memo would be too large. */
    boolean clear(int rows, Subject subject) {
        long bits = rows * (subject.to - subject.from + 1L);
        if (bits > MAX_BITS) {
            return false;
        }
        from = subject.from;
        rowLength = subject.to - subject.from + 1;
        int count = (int) ((bits + Long.SIZE - 1) / Long.SIZE);
        if (words.length < count) {
            words = new long[Integer.highestOneBit(2 * count - 1)];
        }
        Arrays.fill(words, 0, count, 0);
        return true;
    }

    /**
     * The place of the {@link Opcode#MEMO} at an address. A loop whose round is still empty will end with that round, so
     * each number of such loops has its own row.
     */
    int placeOf(int[] code, int address, int position, int[] registers) {
        int row = code[address + 1];
        for (int i = 0; i < code[address + 2]; i++) {
            row += registers[code[address + 3 + i]] == position ? 1 : 0;
        }
        return place(row, position);
    }

    int place(int row, int position) {
        return row * rowLength + position - from;
    }

    boolean contains(int place) {
        return (words[place >>> 6] >>> place & 1) != 0;
    }

    void add(int place) {
        words[place >>> 6] |= 1L << place;
    }
}
