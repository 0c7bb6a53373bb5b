package dev.weir.automata.nfa;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Node;
import java.util.BitSet;
import java.util.List;

/**
 * A position automaton. A position is active after a byte if it was enabled and its set holds the byte; an active
 * position enables those that follow it.
 *
 * <p>A pattern that must see past its own end ({@code $}, a last {@code \b}) is built <em>late</em>: it accepts {@link
 * #LATENESS} symbols after its match ends, and the end of the input is fed to it as that many end symbols.
 *
 * @param sets the bytes that each position takes
 * @param follow the positions that each position enables, in rising order
 * @param initial the positions enabled where the automaton starts
 * @param floating the positions enabled before every byte; none if the automaton is anchored
 * @param accepting the positions at which a match ends
 * @param takesEnd the positions that take the end symbol
 */
@SuppressWarnings("ArrayRecordComponent")
public record Nfa(
        List<ByteSet> sets, int[][] follow, int[] initial, int[] floating, BitSet accepting, BitSet takesEnd) {
    /** How many symbols after its end a late match is known. */
    public static final int LATENESS = 2;

    /** The most positions that one automaton may have, with its counted repeats written out. */
    public static final int MAX_POSITIONS = 20_000;

    /**
     * Returns the automaton that finds a regular pattern's non-empty matches, wherever they start.
     *
     * @throws UnfitPatternException if the pattern is too large or not regular
     */
    public static Nfa of(Node pattern) {
        return searching(pattern, Anchors.looksPastEnd(pattern));
    }

    /** As {@link #of}, but the caller says whether the automaton is late. */
    public static Nfa searching(Node pattern, boolean late) {
        return new NfaBuilder(new MoveGraph(pattern, late)).searching();
    }

    /** Returns the automaton for matches that begin where it is started, just after a byte of the given kind. */
    public static Nfa continuing(Node pattern, boolean late, Neighbour before) {
        return new NfaBuilder(new MoveGraph(pattern, late)).continuing(before);
    }

    public int size() {
        return follow.length;
    }

    public boolean isAnchored() {
        return floating.length == 0;
    }
}
