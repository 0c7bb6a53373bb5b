package dev.weir.engine.detect;

import dev.weir.engine.detect.index.Candidates;
import dev.weir.matcher.StateUnit;
import java.util.Arrays;

/**
 * One direction's state unit, and the candidates that it found in bytes whose chunk is not due yet. Bytes that arrive
 * in order are scanned once, on arrival; that scan serves the packet's own rules and later the stream's.
 */
final class StreamScan {
    private static final long[] NONE = {};
    private static final int MAX_WAITING = 512;
    private static final int RULE = 0;
    private static final int FROM = 1;
    private static final int TO = 2;
    private static final int STRIDE = 3;

    private StateUnit unit;
    /** Where the unit stands in the stream; beyond {@link #coveredTo} if it has run ahead. */
    private long unitOffset;
    // The waiting candidates are complete for this stretch of the stream.
    private long coveredFrom;
    private long coveredTo;
    private long[] waiting = NONE;
    private int used;
    /** The sequence number of the stream's first byte. */
    private int firstSequence;

    StreamScan(Triggers triggers) {
        unit = triggers.matcher().newUnit();
    }

    /** The unit, ready for a piece of the stream, which the caller must now scan with it. */
    StateUnit unitFor(long offset, int length) {
        if (offset != unitOffset || offset != coveredTo) {
            unit.reset();
            forgetBefore(offset);
            coveredFrom = offset;
            coveredTo = offset;
        }
        unitOffset = offset + length;
        return unit;
    }

    /** Forgets all that was found, since bytes that were scanned may have been replaced. */
    void distrust() {
        used = 0;
        coveredTo = -1;
    }

    /** Notes that the unit was also given the bytes that are expected next. */
    void ranAhead(int length) {
        unitOffset += length;
    }

    /** Takes over a new unit that was given so many bytes, which are expected from an offset on. */
    void adopt(StateUnit ahead, long offset, int length) {
        unitOffset = -1;
        unitFor(offset, length);
        unit = ahead;
    }

    void noteSequence(int sequence, long offset) {
        firstSequence = sequence - (int) offset;
    }

    /** Whether the unit has seen bytes, and stands just after those that are covered. */
    boolean canRunAhead() {
        return unitOffset == coveredTo && coveredTo > 0;
    }

    long nextOffset() {
        return coveredTo;
    }

    /** The sequence number of the next piece, once {@link #noteSequence} has been called. */
    int nextSequence() {
        return firstSequence + (int) coveredTo;
    }

    /** Whether the piece that starts here is the next one to be covered. */
    boolean continuesAt(long offset) {
        return offset == coveredTo;
    }

    /** Keeps a candidate that was found in the next piece, of this length. */
    void keep(int rule, int length) {
        if (used == MAX_WAITING * STRIDE) {
            // The block will be scanned again instead.
            used = 0;
            coveredFrom = coveredTo + length;
        }
        waiting = used < waiting.length ? waiting : Arrays.copyOf(waiting, 2 * used + 2 * STRIDE);
        waiting[used + RULE] = rule;
        waiting[used + FROM] = coveredTo;
        waiting[used + TO] = coveredTo + length;
        used += STRIDE;
    }

    /** Notes that all the candidates of the next piece have been kept. */
    void cover(int length) {
        coveredTo += length;
    }

    /** Adds the candidates of a block, or returns false if they are not all known and it must be scanned. */
    boolean collect(long from, long to, Candidates into) {
        boolean covered = from >= coveredFrom && to <= coveredTo;
        for (int at = 0; covered && at < used; at += STRIDE) {
            if (waiting[at + TO] > from && waiting[at + FROM] < to) {
                into.add((int) waiting[at + RULE]);
            }
        }
        forgetBefore(to);
        coveredFrom = Math.max(coveredFrom, to);
        return covered;
    }

    private void forgetBefore(long offset) {
        int gone = 0;
        while (gone < used && waiting[gone + TO] <= offset) {
            gone += STRIDE;
        }
        used -= gone;
        System.arraycopy(waiting, gone, waiting, 0, used);
    }
}
