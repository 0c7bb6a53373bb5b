package dev.weir.matcher.cpu;

import dev.weir.automata.filter.GramFilter;
import dev.weir.automata.filter.WordTable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Runs a {@link GramFilter}: a {@link Prober} lists candidate places, a second loop tests eight bytes at each, and a
 * third compares the few whole words that remain.
 */
final class WordFinder {
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private static final int FIRST_SUSPECTS = 16;

    private final Prober prober = new Prober();
    /** Pairs of (segment, start) that passed their window's test. */
    private int[] suspects = new int[FIRST_SUSPECTS];

    /**
     * Merges into a sorted list the words that lie within a range, with ends counted from {@code origin}. Stops early
     * if the list passes the limit.
     */
    void find(GramFilter filter, WordTable words, byte[] data, int from, int to, int origin, Hits hits, int limit) {
        int mark = hits.size();
        int stride = filter.stride();
        int end = to - filter.tail() + 1;
        // A group may probe past the end, which is harmless, but no read may leave the array.
        int groupsEnd = Math.min(end, data.length - Long.BYTES - Prober.GROUP * stride);
        int at = from + filter.lead();
        while (at < end && hits.size() <= limit) {
            int found = 0;
            if (at >= GramFilter.CONTEXT && at < groupsEnd) {
                int groups = Math.min(Prober.GROUPS_PER_RUN, (groupsEnd - at - 1) / (Prober.GROUP * stride) + 1);
                int count = prober.probe(filter, data, at, groups);
                found = count == 0 ? 0 : narrow(filter, data, count);
                at += groups * Prober.GROUP * stride;
            } else {
                long context = contextAtEdge(data, at);
                if (Prober.passes(filter, gramOf(filter, context))) {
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

    /** Turns candidates into suspects, and returns where the suspects end. */
    private int narrow(GramFilter filter, byte[] data, int count) {
        int[] places = prober.candidates;
        long[] sketches = filter.sketches();
        // The sketches are seldom in the cache. With no branch on what is read, all the misses overlap.
        int kept = 0;
        for (int i = 0; i < count; i++) {
            long context = (long) LONG.get(data, places[i] - GramFilter.CONTEXT);
            places[kept] = places[i];
            kept += GramFilter.fitOf(sketches[filter.bucketOf(gramOf(filter, context))], context);
        }
        int found = 0;
        for (int i = 0; i < kept; i++) {
            found = addWindows(filter, (long) LONG.get(data, places[i] - GramFilter.CONTEXT), places[i], found);
        }
        return found;
    }

    private int addWindows(GramFilter filter, long context, int at, int before) {
        int bucket = filter.bucketOf(gramOf(filter, context));
        long[] entries = filter.entries();
        int last = filter.bucketStart()[bucket + 1];
        int found = before;
        for (int entry = filter.bucketStart()[bucket]; entry < last; entry += GramFilter.ENTRY_LENGTH) {
            if (GramFilter.fitOf(entries[entry], context) != 0) {
                found = addSuspect((int) entries[entry + 1], at, found);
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
