package dev.weir.automata.nfa;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.table.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Removes the empty moves from a {@link MoveGraph}. If there are anchors, each state becomes one position for each
 * kind of {@link Neighbour} that it takes, so that an anchor is just the presence or absence of a move.
 */
final class NfaBuilder {
    private static final int ABSENT = -1;

    private final MoveGraph graph;
    private final List<Neighbour> kinds;
    private final int[] positionOf;
    private final List<ByteSet> sets = new ArrayList<>();
    private final List<int[]> follow = new ArrayList<>();
    private final BitSet accepting = new BitSet();
    private final BitSet takesEnd = new BitSet();

    NfaBuilder(MoveGraph graph) {
        this.graph = graph;
        kinds = graph.hasAnchors() ? List.of(Neighbour.values()) : List.of(Neighbour.OTHER);
        positionOf = new int[graph.size() * kinds.size()];
        Arrays.fill(positionOf, ABSENT);
        // Going down numbers the positions in reading order, which makes most moves a shift by one.
        for (int state = graph.size() - 1; state > MoveGraph.ACCEPT; state--) {
            addPositions(state);
        }
        for (int state = graph.size() - 1; state > MoveGraph.ACCEPT; state--) {
            addMoves(state);
        }
    }

    Nfa continuing(Neighbour before) {
        return finish(enabled(graph.start(), before), new int[0]);
    }

    Nfa searching() {
        int[] initial = enabled(graph.start(), Neighbour.EDGE);
        int[] floating = enabled(graph.start(), Neighbour.OTHER);
        if (Arrays.equals(floating, enabled(graph.start(), Neighbour.WORD))
                && Arrays.equals(floating, enabled(graph.start(), Neighbour.NEWLINE))) {
            return finish(initial, floating);
        }
        // The start depends on the byte before it, so that byte becomes part of the match.
        IntList context = new IntList();
        for (Neighbour before : Neighbour.OF_BYTES) {
            int[] next = enabled(graph.start(), before);
            if (next.length > 0) {
                context.add(sets.size());
                sets.add(before.bytes());
                follow.add(next);
            }
        }
        return finish(initial, context.toArray());
    }

    private Nfa finish(int[] initial, int[] floating) {
        return new Nfa(List.copyOf(sets), follow.toArray(new int[0][]), initial, floating, accepting, takesEnd);
    }

    private void addPositions(int state) {
        ByteSet whole = graph.set(state);
        for (int k = 0; whole != null && k < kinds.size(); k++) {
            ByteSet set = graph.hasAnchors() ? whole.intersection(kinds.get(k).bytes()) : whole;
            boolean end = graph.takesEnd(state) && (!graph.hasAnchors() || kinds.get(k) == Neighbour.EDGE);
            if (end || !set.isEmpty()) {
                positionOf[state * kinds.size() + k] = sets.size();
                takesEnd.set(sets.size(), end);
                sets.add(set);
            }
        }
    }

    private void addMoves(int state) {
        for (int k = 0; k < kinds.size(); k++) {
            int position = positionOf[state * kinds.size() + k];
            if (position != ABSENT) {
                follow.add(enabled(graph.after(state), kinds.get(k)));
                accepting.set(position, accepts(graph.after(state), kinds.get(k)));
            }
        }
    }

    /** No anchor on the way looks ahead, or the automaton would be late; so any next neighbour will do. */
    private boolean accepts(int from, Neighbour before) {
        IntList reached = graph.closure(from, before, Neighbour.OTHER);
        for (int i = 0; i < reached.size(); i++) {
            if (reached.get(i) == MoveGraph.ACCEPT) {
                return true;
            }
        }
        return false;
    }

    private int[] enabled(int from, Neighbour before) {
        IntList positions = new IntList();
        for (int k = 0; k < kinds.size(); k++) {
            if (before == Neighbour.FINAL_NEWLINE && kinds.get(k) != Neighbour.EDGE) {
                continue;
            }
            IntList reached = graph.closure(from, before, kinds.get(k));
            for (int i = 0; i < reached.size(); i++) {
                int position = positionOf[reached.get(i) * kinds.size() + k];
                if (position != ABSENT) {
                    positions.add(position);
                }
            }
        }
        return positions.toSortedSet();
    }
}
