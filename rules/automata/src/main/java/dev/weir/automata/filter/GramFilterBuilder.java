package dev.weir.automata.filter;

import dev.weir.automata.table.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Enters words into the tables of one {@link GramFilter}. */
final class GramFilterBuilder {
    /**
     * Ints in the bit table for each gram: about one probe in 150 is a false alarm. A larger table would have fewer, but
     * would lose its place in the cache to packets and flows.
     */
    private static final double INTS_PER_GRAM = 0.75;

    private static final int MIN_INTS = 64;
    /** 256 KiB, which leaves room for other data in a second-level cache. */
    private static final int MAX_INTS = 1 << 16;

    private static final long UNLIKELY_SKETCH = 0x9E37_79B9_7F4A_7C15L | GramFilter.COUNTING_BITS;

    private final Shape shape;
    private final IntList grams = new IntList();
    private final LongStream.Builder entriesOfGrams = LongStream.builder();
    private int lead = Integer.MAX_VALUE;
    private int tail = Integer.MAX_VALUE;
    private int longest;
    private int reach;

    GramFilterBuilder(Shape shape) {
        this.shape = shape;
    }

    GramFilter build(List<Windows> words) {
        words.forEach(this::add);
        int buckets = powerOfTwo(Math.max(2, 2L * grams.size()));
        int[] bucketStart = new int[buckets + 1];
        for (int i = 0; i < grams.size(); i++) {
            bucketStart[GramFilter.bucketOf(grams.get(i), buckets)] += GramFilter.ENTRY_LENGTH;
        }
        for (int bucket = 1; bucket <= buckets; bucket++) {
            bucketStart[bucket] += bucketStart[bucket - 1];
        }
        // Each count now marks its bucket's end; filling from the back moves it to the start.
        long[] unsorted = entriesOfGrams.build().toArray();
        long[] entries = new long[unsorted.length];
        for (int i = 0; i < grams.size(); i++) {
            int bucket = GramFilter.bucketOf(grams.get(i), buckets);
            bucketStart[bucket] -= GramFilter.ENTRY_LENGTH;
            System.arraycopy(
                    unsorted, i * GramFilter.ENTRY_LENGTH, entries, bucketStart[bucket], GramFilter.ENTRY_LENGTH);
        }
        long[] sketches = new long[buckets];
        Arrays.setAll(sketches, bucket -> commonSketch(entries, bucketStart[bucket], bucketStart[bucket + 1]));
        return new GramFilter(
                shape.stride, shape.mask(), lead, tail, longest, reach, bits(), sketches, bucketStart, entries);
    }

    private int[] bits() {
        int size = powerOfTwo(Math.max(MIN_INTS, Math.min(MAX_INTS, (long) (grams.size() * INTS_PER_GRAM))));
        int[] bits = bits(size);
        // Traffic has long runs of zeros, so a false alarm for those would be raised at every probe.
        if ((bits[0] & 1) != 0 && size < MAX_INTS) {
            int[] larger = bits(2 * size);
            return (larger[0] & 1) == 0 ? larger : bits;
        }
        return bits;
    }

    private int[] bits(int size) {
        int[] bits = new int[size];
        int secondShift = GramFilter.secondByte(shape.stride, shape.mask()) * Byte.SIZE;
        for (int gram : grams.toArray()) {
            bits[GramFilter.quickHash(gram) & size - 1] |= 1 << gram | 1 << (gram >>> secondShift);
        }
        return bits;
    }

    private static long commonSketch(long[] entries, int from, int to) {
        // Any sketch will do for an empty bucket, and this one fits hardly any input.
        long common = from == to ? UNLIKELY_SKETCH : entries[from];
        for (int entry = from; entry < to; entry += GramFilter.ENTRY_LENGTH) {
            common &= ~GramFilter.COUNTING_BITS | (entries[entry] & zeroBytes(common ^ entries[entry]));
        }
        return common;
    }

    /** Sets the case bit of each byte that has no other bit set, and clears all else. */
    private static long zeroBytes(long bytes) {
        long marks = 0;
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            marks |= (bytes >>> shift & 0xFF & ~Shape.CASE_BIT) == 0 ? (long) Shape.CASE_BIT << shift : 0;
        }
        return marks;
    }

    private void add(Windows windows) {
        int length = windows.word().sets().size();
        longest = Math.max(longest, length);
        reach = Math.max(reach, windows.word().reach());
        for (int alignment = 0; alignment < shape.stride; alignment++) {
            int offset = windows.offset(shape, alignment);
            lead = Math.min(lead, offset);
            tail = Math.min(tail, length - offset);
            addGrams(windows, offset, sketchAroundGram(windows, offset), 0, 0);
        }
    }

    /** Leaves the gram's own bytes 0, but counting. */
    private long sketchAroundGram(Windows windows, int offset) {
        long sketch = 0;
        for (int i = 0; i < Long.BYTES; i++) {
            int inGram = i - GramFilter.CONTEXT;
            int at = offset + inGram;
            if (inGram >= 0 && inGram < shape.width) {
                sketch |= (long) Shape.CASE_BIT << i * Byte.SIZE;
            } else if (at >= 0
                    && at < windows.word().sets().size()
                    && windows.setAt(at).values().length == 1) {
                sketch |= (long) (windows.setAt(at).values()[0] | Shape.CASE_BIT) << i * Byte.SIZE;
            }
        }
        return sketch;
    }

    private void addGrams(Windows windows, int offset, long around, int filled, int gram) {
        if (filled == shape.width) {
            grams.add(gram);
            entriesOfGrams
                    .add(around | Integer.toUnsignedLong(gram) << GramFilter.CONTEXT * Byte.SIZE)
                    .add((long) windows.word().segment() << GramFilter.OFFSET_BITS | offset + GramFilter.OVERHANG);
            return;
        }
        for (int value : windows.setAt(offset + filled).values()) {
            addGrams(windows, offset, around, filled + 1, gram | value << filled * Byte.SIZE);
        }
    }

    private static int powerOfTwo(long atLeast) {
        return (int) Long.highestOneBit(2 * atLeast - 1);
    }
}
