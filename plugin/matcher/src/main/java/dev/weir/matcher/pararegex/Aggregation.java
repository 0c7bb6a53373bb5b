package dev.weir.matcher.pararegex;

import dev.weir.automata.dfa.Automaton;
import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.table.IntList;

/** Which states an automaton can be in after each byte, whatever came before. Immutable, and shared by threads. */
public final class Aggregation {
    /** How far Smart Split looks; the paper's figure. */
    public static final int DEFAULT_MARGIN = 20;

    private final Automaton automaton;
    private final int margin;
    private final boolean quickStart;
    private final int[] allStates;

    /** For each byte value, the states that it leads to, in rising order. */
    private final int[][] images = new int[ByteSet.ALPHABET][];

    /** Prepares an automaton, with Smart Split and Quick Start. */
    public Aggregation(Automaton automaton) {
        this(automaton, DEFAULT_MARGIN, true);
    }

    /** Prepares an automaton; a margin of 0 turns Smart Split off. */
    public Aggregation(Automaton automaton, int margin, boolean quickStart) {
        this.automaton = automaton;
        this.margin = margin;
        this.quickStart = quickStart;
        allStates = automaton.allStates();
        int[][] byClass = new int[automaton.classes()][];
        for (int value = 0; value < images.length; value++) {
            int column = automaton.classOf()[value] & 0xFF;
            if (byClass[column] == null) {
                byClass[column] = image(automaton, allStates, (byte) value);
            }
            images[value] = byClass[column];
        }
    }

    /** Returns the distinct states to which a byte leads from any of the given ones, in rising order. */
    public static int[] image(Automaton automaton, int[] states, byte value) {
        IntList targets = new IntList();
        int last = -1;
        for (int state : states) {
            int target = automaton.step(state, value);
            if (target != last) {
                targets.add(target);
                last = target;
            }
        }
        return targets.toSortedSet();
    }

    Automaton automaton() {
        return automaton;
    }

    /**
     * Returns where the units of a non-empty block begin. Smart Split picks the byte near the block's start that leaves
     * fewest states, and Quick Start begins after that byte, since its effect is known.
     */
    int begin(byte[] data, int from, int to) {
        int best = from;
        for (int at = from + 1; at < to && at - from <= margin; at++) {
            best = images[data[at] & 0xFF].length < images[data[best] & 0xFF].length ? at : best;
        }
        return quickStart ? best + 1 : best;
    }

    /** Returns the states that are possible at a place that {@link #begin} gave, in rising order. */
    int[] statesAt(byte[] data, int begin) {
        return quickStart ? images[data[begin - 1] & 0xFF] : allStates;
    }
}
