package dev.weir.matcher.cpu;

import dev.weir.automata.filter.Word;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What one stream knows of one link that it has entered. Offsets count from the start of the stream. */
final class LinkState {
    static final int OWN_BYTES = 72;

    private static final long[] NO_CELLS = {};
    private static final int MIN_SPAN_CELLS = 4;

    int link;
    int slot;
    /** For an endless gap, the least offset that it allows. For a bridge, how far its automaton has run. */
    long position;
    /** For a bridge: bit {@code k} says that it accepted at {@code position - k}. */
    long accepts;
    /** For a bridge, its automaton's state. For a counted gap, the spans that it allows, as (first, last). */
    long[] cells = NO_CELLS;
    /** Whether the bridge is in the list of those that must read on. */
    boolean running;

    @Nullable
    LinkState nextRunning;

    private int firstSpan;
    private int endOfSpans;

    void reuseFor(int newLink) {
        link = newLink;
        accepts = 0;
        running = false;
        firstSpan = 0;
        endOfSpans = 0;
    }

    /** Allows a span of offsets; spans come in rising order. {@code now} is the offset that the scan has reached. */
    void allow(long first, long last, long now) {
        forgetOldSpans(now);
        if (endOfSpans > firstSpan && first <= cells[endOfSpans - 1] + 1) {
            cells[endOfSpans - 1] = last;
            return;
        }
        if (endOfSpans + 2 > cells.length) {
            int used = endOfSpans - firstSpan;
            int wanted = Math.max(MIN_SPAN_CELLS, 2 * used);
            long[] room = cells.length >= wanted ? cells : new long[2 * wanted];
            System.arraycopy(cells, firstSpan, room, 0, used);
            cells = room;
            firstSpan = 0;
            endOfSpans = used;
        }
        cells[endOfSpans++] = first;
        cells[endOfSpans++] = last;
    }

    /** Tells whether a span holds an offset, which is at most a word's length before {@code now}. */
    boolean allows(long offset, long now) {
        forgetOldSpans(now);
        for (int span = firstSpan; span < endOfSpans && cells[span] <= offset; span += 2) {
            if (offset <= cells[span + 1]) {
                return true;
            }
        }
        return false;
    }

    /** Returns a copy of a counted gap's spans. */
    long[] spans() {
        return Arrays.copyOfRange(cells, firstSpan, endOfSpans);
    }

    private void forgetOldSpans(long now) {
        while (firstSpan < endOfSpans && cells[firstSpan + 1] < now - Word.MAX_LENGTH) {
            firstSpan += 2;
        }
    }
}
