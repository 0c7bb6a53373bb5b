package dev.weir.engine.stream;

import java.util.Arrays;

/** Where each kept segment began and ended, sorted by start. Overlap policies judge by these edges. */
final class SegmentLedger {
    static final int MOST_SEGMENTS = 4096;

    private static final int FIRST_SEGMENTS = 4;

    /** Start and end, in pairs. */
    private long[] edges = new long[2 * FIRST_SEGMENTS];

    private int count;
    private long charged;

    int count() {
        return count;
    }

    long start(int segment) {
        return edges[2 * segment];
    }

    long end(int segment) {
        return edges[2 * segment + 1];
    }

    /** Notes a segment. When there is no room, neighbours are joined, which blurs only how overlaps are settled. */
    void add(long start, long end, ArrayPool pool) {
        if (2 * count == edges.length) {
            makeRoom(pool);
        }
        int at = 2 * count;
        while (at > 0 && edges[at - 2] > start) {
            edges[at] = edges[at - 2];
            edges[at + 1] = edges[at - 1];
            at -= 2;
        }
        edges[at] = start;
        edges[at + 1] = end;
        count++;
    }

    void dropBefore(long offset) {
        int gone = 0;
        while (gone < count && end(gone) <= offset) {
            gone++;
        }
        if (gone > 0) {
            count -= gone;
            System.arraycopy(edges, 2 * gone, edges, 0, 2 * count);
        }
    }

    void release(ArrayPool pool) {
        pool.refund(charged);
        charged = 0;
        count = 0;
    }

    private void makeRoom(ArrayPool pool) {
        long more = (long) edges.length * Long.BYTES;
        if (count < MOST_SEGMENTS && pool.charge(more)) {
            charged += more;
            edges = Arrays.copyOf(edges, 2 * edges.length);
            return;
        }
        count /= 2;
        for (int i = 0; i < count; i++) {
            long end = Math.max(end(2 * i), end(2 * i + 1));
            edges[2 * i] = start(2 * i);
            edges[2 * i + 1] = end;
        }
    }
}
