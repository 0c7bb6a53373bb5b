package dev.weir.matcher.cpu;

import dev.weir.automata.filter.GramFilter;
import dev.weir.automata.filter.WordTable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Runs a {@link GramFilter}: a tight loop lists candidate places, and a second loop checks them. */
final class WordFinder {
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    /** Short runs keep the candidates in the nearest cache, and get the loops compiled after little input. */
    private static final int PROBES_PER_RUN = 1_024;

    /** Probes that share one branch. */
    private static final int GROUP = 4;

    private final int[] candidates = new int[PROBES_PER_RUN];

    /**
     * Merges into a sorted list the words that lie within a range, with ends counted from {@code origin}. Stops early
     * if the list passes the limit.
     */
    void find(GramFilter filter, WordTable words, byte[] data, int from, int to, int origin, Hits hits, int limit) {
        int mark = hits.size();
        int stride = filter.stride();
        int end = to - filter.tail() + 1;
        // A group may probe past the end, which is harmless, but it must not read past the array.
        int groupsEnd = Math.min(end, data.length - GramFilter.OVERHANG - (GROUP - 1) * stride);
        int at = from + filter.lead();
        while (at < end && hits.size() <= limit) {
            int count;
            if (at >= 0 && at < groupsEnd) {
                int probes = Math.min(PROBES_PER_RUN, ((groupsEnd - at - 1) / (GROUP * stride) + 1) * GROUP);
                count = probe(filter, data, at, at + probes * stride);
                at += probes * stride;
            } else {
                candidates[0] = at;
                count = bitOf(gramAt(data, at) & filter.mask(), filter.bits(), filter.bitsShift()) & 1;
                at += stride;
            }
            for (int i = 0; i < count; i++) {
                check(filter, words, data, from, to, origin, hits, candidates[i]);
            }
        }
        hits.settle(mark);
    }

    private int probe(GramFilter filter, byte[] data, int from, int to) {
        return switch (filter.stride()) {
            case 1 -> probeEvery(data, from, to, filter.bits(), filter.mask(), filter.bitsShift(), candidates);
            case 2 -> probeEverySecond(data, from, to, filter.bits(), filter.mask(), filter.bitsShift(), candidates);
            default -> probeEveryFourth(data, from, to, filter.bits(), filter.mask(), filter.bitsShift(), candidates);
        };
    }

    // Three loops, because the compiler drops a loop's range checks only if its step is a constant.

    private static int probeEvery(byte[] data, int from, int to, int[] bits, int mask, int shift, int[] out) {
        int count = 0;
        for (int at = from; at < to; at += GROUP) {
            count = probeGroup(data, at, 1, bits, mask, shift, out, count);
        }
        return count;
    }

    private static int probeEverySecond(byte[] data, int from, int to, int[] bits, int mask, int shift, int[] out) {
        int count = 0;
        for (int at = from; at < to; at += 2 * GROUP) {
            count = probeGroup(data, at, 2, bits, mask, shift, out, count);
        }
        return count;
    }

    private static int probeEveryFourth(byte[] data, int from, int to, int[] bits, int mask, int shift, int[] out) {
        int count = 0;
        for (int at = from; at < to; at += 4 * GROUP) {
            count = probeGroup(data, at, 4, bits, mask, shift, out, count);
        }
        return count;
    }

    private static int probeGroup(byte[] data, int at, int stride, int[] bits, int mask, int shift, int[] out, int n) {
        int a = bitOf((int) INT.get(data, at) & mask, bits, shift);
        int b = bitOf((int) INT.get(data, at + stride) & mask, bits, shift);
        int c = bitOf((int) INT.get(data, at + 2 * stride) & mask, bits, shift);
        int d = bitOf((int) INT.get(data, at + 3 * stride) & mask, bits, shift);
        int count = n;
        if (((a | b | c | d) & 1) != 0) {
            for (int set = (a & 1) | (b & 1) << 1 | (c & 1) << 2 | (d & 1) << 3; set != 0; set &= set - 1) {
                out[count++] = at + Integer.numberOfTrailingZeros(set) * stride;
            }
        }
        return count;
    }

    /** The lowest bit of the result says whether the gram may be present. */
    private static int bitOf(int gram, int[] bits, int shift) {
        return bits[gram * GramFilter.MULTIPLIER >>> shift] >>> gram;
    }

    private static void check(
            GramFilter filter, WordTable words, byte[] data, int from, int to, int origin, Hits hits, int at) {
 int gram = gramAt(data, at) & filter.mask();
        int bucket = gram * GramFilter.MULTIPLIER >>> filter.bucketShift();
        int[] entries = filter.entries();
        int last = filter.bucketStart()[bucket + 1];
        for (int entry = filter.bucketStart()[bucket]; entry < last; entry += 2) {
            if (entries[entry] == gram) {
                int segment = entries[entry + 1] >>> GramFilter.OFFSET_BITS;
                int start = at + GramFilter.OVERHANG - (entries[entry + 1] & (1 << GramFilter.OFFSET_BITS) - 1);
                int length = words.length(segment);
                if (start >= from && length <= to - start && words.matches(segment, data, start)) {
                    hits.add(start + length - origin, segment);
                }
            }
        }
    }

    /** Bytes beyond the array read as 0. They lie outside any word that counts, where a window takes every value. */
    private static int gramAt(byte[] data, int at) {
        if (at >= 0 && at < data.length - GramFilter.OVERHANG) {
            return (int) INT.get(data, at);
        }
        int gram = 0;
        for (int i = Math.max(0, -at); i < Integer.BYTES && i < data.length - at; i++) {
            gram |= (data[at + i] & 0xFF) << i * Byte.SIZE;
        }
        return gram;
    }
}
