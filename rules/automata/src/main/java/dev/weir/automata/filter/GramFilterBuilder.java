package dev.weir.automata.filter;

import dev.weir.automata.table.IntList;
import java.util.List;

/** Enters words into the tables of one {@link GramFilter}. */
final class GramFilterBuilder {
    /** Ints in the bit table for each gram: about one probe in 256 is a false alarm. */
    private static final int INTS_PER_GRAM = 8;

    private static final int MIN_INTS = 256;
    /** 256 KiB, which leaves room for other data in a second-level cache. */
    private static final int MAX_INTS = 1 << 16;

    private final Shape shape;
    private final IntList grams = new IntList();
    private final IntList owners = new IntList();
    private int lead = Integer.MAX_VALUE;
    private int tail = Integer.MAX_VALUE;
    private int longest;
    private int reach;

    GramFilterBuilder(Shape shape) {
        this.shape = shape;
    }

    GramFilter build(List<Windows> words) {
        words.forEach(this::add);
        int[] bits = new int[powerOfTwo(Math.max(MIN_INTS, Math.min(MAX_INTS, (long) grams.size() * INTS_PER_GRAM)))];
        int buckets = powerOfTwo(Math.max(2, grams.size()));
        int[] bucketStart = new int[buckets + 1];
        for (int i = 0; i < grams.size(); i++) {
            bits[slot(grams.get(i), bits.length)] |= 1 << grams.get(i);
            bucketStart[slot(grams.get(i), buckets)] += 2;
        }
        for (int bucket = 1; bucket <= buckets; bucket++) {
            bucketStart[bucket] += bucketStart[bucket - 1];
        }
        // Each count now marks its bucket's end; filling from the back moves it to the start.
        int[] entries = new int[2 * grams.size()];
        for (int i = 0; i < grams.size(); i++) {
            int bucket = slot(grams.get(i), buckets);
            entries[--bucketStart[bucket]] = owners.get(i);
            entries[--bucketStart[bucket]] = grams.get(i);
        }
        return new GramFilter(shape.stride, shape.mask(), lead, tail, longest, reach, bits, bucketStart, entries);
    }

    private void add(Windows windows) {
        int length = windows.word().sets().size();
        longest = Math.max(longest, length);
        reach = Math.max(reach, windows.word().reach());
        for (int alignment = 0; alignment < shape.stride; alignment++) {
            int offset = windows.offset(shape, alignment);
            lead = Math.min(lead, offset);
            tail = Math.min(tail, length - offset);
            addGrams(windows, offset, 0, 0);
        }
    }

    private void addGrams(Windows windows, int offset, int filled, int gram) {
        if (filled == shape.width) {
            grams.add(gram);
            owners.add(windows.word().segment() << GramFilter.OFFSET_BITS | offset + GramFilter.OVERHANG);
            return;
        }
        for (int value : windows.setAt(offset + filled).values()) {
            addGrams(windows, offset, filled + 1, gram | value << filled * Byte.SIZE);
        }
    }

    private static int slot(int gram, int size) {
        return gram * GramFilter.MULTIPLIER >>> GramFilter.shiftFor(size);
    }

    private static int powerOfTwo(long atLeast) {
        return (int) Long.highestOneBit(2 * atLeast - 1);
    }
}
