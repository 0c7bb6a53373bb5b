package dev.weir.automata.filter;

import dev.weir.automata.syntax.ByteSet;
import java.util.List;

/**
 * A word to be found by a filter.
 *
 * @param segment the number under which its occurrences are reported
 * @param reach the greatest end offset in a stream at which an occurrence matters, {@link #TETHERED} or {@link #ANYWHERE}
 */
public record Word(int segment, List<ByteSet> sets, int reach) {
    /** The longest word. A stream keeps one byte fewer than its longest word, and a gap looks back this far. */
    public static final int MAX_LENGTH = 48;

    public static final int ANYWHERE = Integer.MAX_VALUE;

    /** The word has no fixed reach, but matters only while an unbroken chain of links leads to it from the start. */
    public static final int TETHERED = ANYWHERE - 1;
}
