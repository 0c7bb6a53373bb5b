package dev.weir.matcher.cpu;

import dev.weir.automata.filter.GramFilter;
import dev.weir.automata.filter.WordTable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Runs a {@link GramFilter}: a tight loop lists candidate places, a second tests eight bytes at each, and a third compares the few whole words that remain. */
final class WordFinder {
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** Short runs keep the candidates in the nearest cache, and get the loops compiled after little input. */
    private static final int PROBES_PER_RUN = 1_024;

    /** Probes that share one branch. */
    private static final int GROUP = 4;

    /** Pairs of (where a group starts, a bit for each of its probes that passed). */
    private final int[] candidates = new int[2 * PROBES_PER_RUN / GROUP];

    /** Pairs of (segment, start) that passed their window's test. */
    private int[] suspects = new int[GROUP * GROUP];

    /**
     * Merges into a sorted list the words that lie within a range, with ends counted from {@code origin}. Stops early
     * if the list passes the limit.
     */
    void find(GramFilter filter, WordTable words, byte[] data, int from, int to, int origin, Hits hits, int limit) {
        int mark = hits.size();
        int stride = filter.stride();
        int end = to - filter.tail() + 1;
        // A group may probe past the end, which is harmless, but no read may leave the array.
        int groupsEnd = Math.min(end, data.length - Long.BYTES - (GROUP - 1) * stride);
        int at = from + filter.lead();
        while (at < end && hits.size() <= limit) {
            int found = 0;
            if (at >= GramFilter.CONTEXT && at < groupsEnd) {
                int probes = Math.min(PROBES_PER_RUN, ((groupsEnd - at - 1) / (GROUP * stride) + 1) * GROUP);
                int count = probe(filter, data, at, at + probes * stride);
                found = count == 0 ? 0 : narrow(filter, data, count);
                at += probes * stride;
            } else {
                long context = contextAtEdge(data, at);
                if ((bitOf(gramOf(filter, context), filter.bits(), filter.bitsShift()) & 1) != 0) {
                    found = addWindows(filter, context, at, 0);
                }
                at += stride;
            }
            if (found > 0) {
                confirm(found, words, data, from, to, origin, hits);
            }
        }
        hits.settle(mark);
    }

    private int probe(GramFilter filter, byte[] data, int from, int to) {
        int[] bits = filter.bits();
        int shift = filter.bitsShift();
        return switch (filter.stride()) {
            case 2 -> probeEverySecond(data, from, to, bits, filter.mask(), shift, candidates);
            case 3 -> probeEveryThird(data, from, to, bits, filter.mask(), shift, candidates);
            case 4 -> probeEveryFourth(data, from, to, bits, filter.mask(), shift, candidates);
            default -> probeEvery(filter.stride(), data, from, to, bits, filter.mask(), shift, candidates);
        };
    }

    private static int probeEvery(
            int stride, byte[] data, int from, int to, int[] bits, int mask, int shift, int[] out) {
        int count = 0;
        for (int at = from; at < to; at += stride * GROUP) {
            count = probeGroup(data, at, stride, bits, mask, shift, out, count);
        }
        return count;
    }

    // The usual strides have loops of their own: the compiler drops range checks only if the step is a constant.

    private static int probeEverySecond(byte[] data, int from, int to, int[] bits, int mask, int shift, int[] out) {
        int count = 0;
        for (int at = from; at < to; at += 2 * GROUP) {
            count = probeGroup(data, at, 2, bits, mask, shift, out, count);
        }
        return count;
    }

    private static int probeEveryThird(byte[] data, int from, int to, int[] bits, int mask, int shift, int[] out) {
        int count = 0;
        for (int at = from; at < to; at += 3 * GROUP) {
            count = probeGroup(data, at, 3, bits, mask, shift, out, count);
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
        if (((a | b | c | d) & 1) == 0) {
            return n;
        }
        out[n] = at;
        out[n + 1] = (a & 1) | (b & 1) << 1 | (c & 1) << 2 | (d & 1) << 3;
        return n + 2;
    }

    /** The lowest bit of the result says whether the gram may be present. */
    private static int bitOf(int gram, int[] bits, int shift) {
        return bits[gram * GramFilter.MULTIPLIER >>> shift] >>> gram;
    }

    /** Turns candidates into suspects, and returns where the suspects end. */
    private int narrow(GramFilter filter, byte[] data, int count) {
        int found = 0;
        for (int i = 0; i < count; i += 2) {
            for (int probes = candidates[i + 1]; probes != 0; probes &= probes - 1) {
                int at = candidates[i] + Integer.numberOfTrailingZeros(probes) * filter.stride();
                found = addWindows(filter, (long) LONG.get(data, at - GramFilter.CONTEXT), at, found);
            }
        }
        return found;
    }

    private int addWindows(GramFilter filter, long context, int at, int before) {
        int bucket = gramOf(filter, context) * GramFilter.MULTIPLIER >>> filter.bucketShift();
        int first = filter.bucketStart()[bucket];
        int last = filter.bucketStart()[bucket + 1];
        long[] windows = filter.windows();
        int found = before;
        for (int entry = first; entry < last; entry++) {
            int window = filter.entries()[entry];
            if ((context & windows[window]) == windows[window + 1]) {
                found = addSuspect((int) windows[window + 2], at, found);
            }
        }
        return found;
    }

    private int addSuspect(int owner, int at, int found) {
        if (found == suspects.length) {
            suspects = Arrays.copyOf(suspects, 2 * found);
        }
        suspects[found] = owner >>> GramFilter.OFFSET_BITS;
        suspects[found + 1] = at + GramFilter.OVERHANG - (owner & (1 << GramFilter.OFFSET_BITS) - 1);
        return found + 2;
    }

    private void confirm(int found, WordTable words, byte[] data, int from, int to, int origin, Hits hits) {
        for (int i = 0; i < found; i += 2) {
            int start = suspects[i + 1];
            int length = words.length(suspects[i]);
            if (start >= from && length <= to - start && words.matches(suspects[i], data, start)) {
                hits.add(start + length - origin, suspects[i]);
            }
        }
    }

    private static int gramOf(GramFilter filter, long context) {
        return (int) (context >>> GramFilter.CONTEXT * Byte.SIZE) & filter.mask();
    }

    /** Bytes beyond the array read as 0. They lie outside any word that counts, where a window takes every value. */
    private static long contextAtEdge(byte[] data, int at) {
        int first = at - GramFilter.CONTEXT;
        if (data.length >= Long.BYTES) {
            int inside = Math.max(0, Math.min(first, data.length - Long.BYTES));
            long bytes = (long) LONG.get(data, inside);
            return first < 0 ? bytes << -first * Byte.SIZE : bytes >>> (first - inside) * Byte.SIZE;
        }
        long context = 0;
        for (int i = Math.max(0, -first); i < Long.BYTES && first + i < data.length; i++) {
            context |= (data[first + i] & 0xFFL) << i * Byte.SIZE;
        }
        return context;
    }
}
