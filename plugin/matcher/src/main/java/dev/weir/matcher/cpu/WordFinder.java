package dev.weir.matcher.cpu;

import dev.weir.automata.filter.GramFilter;
import dev.weir.automata.filter.WordTable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Runs a {@link GramFilter}: a loop without branches lists candidate places, and a second loop checks them. */
final class WordFinder {
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    /** Short runs keep the candidates in the nearest cache, and get the loops compiled after little input. */
    private static final int PROBES_PER_RUN = 1_024;

    private final int[] candidates = new int[PROBES_PER_RUN];

    /**
     * Merges into a sorted list the words that lie within a range, with ends counted from {@code origin}. Stops early
     * if the list passes the limit.
     */
    void find(GramFilter filter, WordTable words, byte[] data, int from, int to, int origin, Hits hits, int limit) {
        int mark = hits.size();
        int stride = filter.stride();
        int end = to - filter.tail() + 1;
        int wholeGramsEnd = Math.min(end, data.length - GramFilter.OVERHANG);
        int at = from + filter.lead();
        while (at < end && hits.size() <= limit) {
            if (at < 0 || at >= wholeGramsEnd) {
                check(filter, words, data, from, to, origin, hits, at, gramAtEdge(data, at));
                at += stride;
                continue;
            }
            int stop = at + Math.min(wholeGramsEnd - at, PROBES_PER_RUN * stride);
            int count = probe(filter, data, at, stop);
            for (int i = 0; i < count; i++) {
                check(filter, words, data, from, to, origin, hits, candidates[i], (int) INT.get(data, candidates[i]));
            }
            at += (stop - at + stride - 1) & -stride;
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

    // Three loops, because the compiler unrolls a loop and drops its range checks only if the step is a constant.

    private static int probeEvery(byte[] data, int from, int to, int[] bits, int mask, int shift, int[] out) {
        int count = 0;
        for (int at = from; at < to; at++) {
            out[count] = at;
            count += isCandidate(data, at, bits, mask, shift);
        }
        return count;
    }

    private static int probeEverySecond(byte[] data, int from, int to, int[] bits, int mask, int shift, int[] out) {
        int count = 0;
        for (int at = from; at < to; at += 2) {
            out[count] = at;
            count += isCandidate(data, at, bits, mask, shift);
        }
        return count;
    }

    private static int probeEveryFourth(byte[] data, int from, int to, int[] bits, int mask, int shift, int[] out) {
        int count = 0;
        for (int at = from; at < to; at += Integer.BYTES) {
            out[count] = at;
            count += isCandidate(data, at, bits, mask, shift);
        }
        return count;
    }

    private static int isCandidate(byte[] data, int at, int[] bits, int mask, int shift) {
        int gram = (int) INT.get(data, at) & mask;
        return bits[gram * GramFilter.MULTIPLIER >>> shift] >>> gram & 1;
    }

    private static void check(
            GramFilter filter, WordTable words, byte[] data, int from, int to, int origin, Hits hits, int at, int raw) {
        int gram = raw & filter.mask();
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
    private static int gramAtEdge(byte[] data, int at) {
        int gram = 0;
        for (int i = Math.max(0, -at); i < Integer.BYTES && i < data.length - at; i++) {
            gram |= (data[at + i] & 0xFF) << i * Byte.SIZE;
        }
        return gram;
    }
}
