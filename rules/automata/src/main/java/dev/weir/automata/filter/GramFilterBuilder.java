package dev.weir.automata.filter;

import dev.weir.automata.table.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Enters words into the tables of one {@link GramFilter}. */
final class GramFilterBuilder {
    /** Ints in the bit table for each gram: at most one probe in 200 is a false alarm. */
    private static final double INTS_PER_GRAM = Double.parseDouble(System.getProperty("ipg", "1.25"));

    private static final int MIN_INTS = 64;
    /** 256 KiB, which leaves room for other data in a second-level cache. */
    private static final int MAX_INTS = 1 << 16;

    private final Shape shape;
    private final IntList grams = new IntList();
    private final IntList owners = new IntList();
    private final LongStream.Builder triples = LongStream.builder();
    private int tripleEnd;
    private int lead = Integer.MAX_VALUE;
    private int tail = Integer.MAX_VALUE;
    private int longest;
    private int reach;

    GramFilterBuilder(Shape shape) {
        this.shape = shape;
    }

    GramFilter build(List<Windows> words) {
        words.forEach(this::add);
        int[] bits = new int[powerOfTwo(Math.max(MIN_INTS, Math.min(MAX_INTS, (long) (grams.size() * INTS_PER_GRAM))))];
        int buckets = powerOfTwo(Math.max(2, 3L * grams.size() / 2));
        int[] bucketStart = new int[buckets + 1];
        int[] lastOwner = new int[buckets];
        Arrays.fill(lastOwner, -1);
        int secondShift = GramFilter.secondByte(shape.stride, shape.mask()) * Byte.SIZE;
        IntList listed = new IntList();
        for (int i = 0; i < grams.size(); i++) {
            bits[slot(grams.get(i), bits.length)] |= 1 << grams.get(i) | 1 << (grams.get(i) >>> secondShift);
            int bucket = slot(grams.get(i), buckets);
            // Two grams of one window may share a bucket, which must still propose the word once.
            if (lastOwner[bucket] != owners.get(i)) {
                lastOwner[bucket] = owners.get(i);
                listed.add(i);
                bucketStart[bucket]++;
            }
        }
        for (int bucket = 1; bucket <= buckets; bucket++) {
            bucketStart[bucket] += bucketStart[bucket - 1];
        }
        // Each count now marks its bucket's end; filling from the back moves it to the start.
        int[] entries = new int[listed.size() + GramFilter.SPARE_ENTRIES];
        for (int i : listed.toArray()) {
            entries[--bucketStart[slot(grams.get(i), buckets)]] = owners.get(i);
        }
        return new GramFilter(
                shape.stride,
                shape.mask(),
                lead,
                tail,
                longest,
                reach,
                bits,
                bucketStart,
                entries,
                triples.build().toArray());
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
            addWindow(windows.word(), offset);
        }
    }

    private void addWindow(Word word, int offset) {
        long mask = 0;
        long value = 0;
        for (int i = 0; i < Long.BYTES; i++) {
            int at = offset - GramFilter.CONTEXT + i;
            if (at >= 0 && at < word.sets().size()) {
                long fixed = WordTable.fixedBits(word.sets().get(at));
                mask |= fixed << i * Byte.SIZE;
                value |= (word.sets().get(at).next(0) & fixed) << i * Byte.SIZE;
            }
        }
        triples.add(mask)
                .add(value)
                .add((long) word.segment() << GramFilter.OFFSET_BITS | offset + GramFilter.OVERHANG);
        tripleEnd += 3;
    }

    private void addGrams(Windows windows, int offset, int filled, int gram) {
        if (filled == shape.width) {
            grams.add(gram);
            owners.add(tripleEnd);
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
