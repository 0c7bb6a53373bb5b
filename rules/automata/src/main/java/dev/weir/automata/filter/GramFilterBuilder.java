package dev.weir.automata.filter;

import dev.weir.automata.table.IntList;
import java.util.Arrays;
import java.util.BitSet;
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
        int buckets = powerOfTwo(Math.max(2, 2L * grams.size()));
        int[] bucketStart = new int[buckets + 1];
        int[] lastOwner = new int[buckets];
        Arrays.fill(lastOwner, -1);
        IntList listed = new IntList();
        for (int i = 0; i < grams.size(); i++) {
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
        int[] entries = new int[listed.size()];
        for (int i : listed.toArray()) {
            entries[--bucketStart[slot(grams.get(i), buckets)]] = owners.get(i);
        }
        long[] windows = triples.build().toArray();
        return new GramFilter(
                shape.stride,
                shape.mask(),
                lead,
                tail,
                longest,
                reach,
                bits(),
                sketches(buckets, windows),
                bucketStart,
                entries,
                windows);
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

    private long[] sketches(int buckets, long[] windows) {
        long[] sketches = new long[buckets];
        // Any sketch will do for an empty bucket, and this one fits hardly any input.
        Arrays.fill(sketches, UNLIKELY_SKETCH);
        BitSet used = new BitSet();
        int gramShift = GramFilter.CONTEXT * Byte.SIZE;
        for (int i = 0; i < grams.size(); i++) {
            int bucket = slot(grams.get(i), buckets);
            long known = windows[owners.get(i)] | Integer.toUnsignedLong(shape.mask()) << gramShift;
            long value = windows[owners.get(i) + 1] | Integer.toUnsignedLong(grams.get(i)) << gramShift;
            long sketch = value & ~GramFilter.COUNTING_BITS | zeroBytes(~known);
            if (used.get(bucket)) {
                long counting = sketch & sketches[bucket] & zeroBytes(sketch ^ sketches[bucket]);
                sketch = sketch & ~GramFilter.COUNTING_BITS | counting;
            }
            used.set(bucket);
            sketches[bucket] = sketch;
        }
        return sketches;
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
        return GramFilter.hash(gram) & size - 1;
    }

    private static int powerOfTwo(long atLeast) {
        return (int) Long.highestOneBit(2 * atLeast - 1);
    }
}
