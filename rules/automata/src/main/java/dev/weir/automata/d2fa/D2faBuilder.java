package dev.weir.automata.d2fa;

import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.table.IntList;
import java.util.Arrays;

/**
 * Picks default states in one breadth-first pass. Comparing all pairs of rows would be quadratic; a few candidates do
 * nearly as well. The best is usually the failure state of Aho and Corasick: where the parent's default goes on the
 * byte that led here. Behind a {@code .*} it is the parent, or the state that most bytes lead to.
 */
final class D2faBuilder {
    private static final int UNSEEN = -1;

    private final Dfa dfa;
    private final int[] next;
    private final int rowLength;
    private final int columns;

    // These four are indexed by row.
    private final int[] depth;
    private final int[] defaults;
    private final int[] stored;
    /** Kept apart from the defaults, since a state that is stored whole still leads its children to theirs. */
    private final int[] failures;

    private final IntList queue = new IntList();

    D2faBuilder(Dfa dfa) {
        this.dfa = dfa;
        next = dfa.next();
        rowLength = dfa.rowLength();
        columns = dfa.classes() + 1;
        depth = new int[dfa.states()];
        defaults = new int[depth.length];
        stored = new int[depth.length];
        failures = new int[depth.length];
        Arrays.fill(depth, UNSEEN);
    }

    D2fa build() {
        reach(Dfa.IDLE, 0);
        if (dfa.start() != Dfa.IDLE) {
            reach(dfa.start(), 0);
        }
        for (int i = 0; i < queue.size(); i++) {
            adoptChildren(queue.get(i));
        }
        return layOut();
    }

    private void reach(int state, int distance) {
        depth[row(state)] = distance;
        defaults[row(state)] = state;
        stored[row(state)] = columns;
        queue.add(state);
    }

    private void adoptChildren(int parent) {
        int parentDefault = defaults[row(parent)];
        for (int column = 0; column < columns; column++) {
            int child = next[parent + column];
            if (depth[row(child)] == UNSEEN) {
                reach(child, depth[row(parent)] + 1);
                consider(child, next[parentDefault + column]);
                failures[row(child)] = parent == Dfa.IDLE ? Dfa.IDLE : next[failures[row(parent)] + column];
                consider(child, failures[row(child)]);
                consider(child, commonestTarget(child));
                consider(child, parentDefault);
                consider(child, parent);
                consider(child, Dfa.IDLE);
            }
        }
    }

    private void consider(int state, int candidate) {
        int candidateDepth = depth[row(candidate)];
        if (candidateDepth == UNSEEN || candidateDepth >= depth[row(state)]) {
            return;
        }
        int differences = 0;
        for (int column = 0; column < columns; column++) {
            differences += next[state + column] == next[candidate + column] ? 0 : 1;
        }
        // A row that stores most of its columns anyway is better whole: it is read with no counting of bits.
        if (differences < stored[row(state)] && 2 * differences < columns) {
            stored[row(state)] = differences;
            defaults[row(state)] = candidate;
        }
    }

    /** Boyer and Moore's vote, which finds the target of most columns if there is one. */
    private int commonestTarget(int state) {
        int leader = Dfa.IDLE;
        int lead = 0;
        for (int column = 0; column < columns; column++) {
            leader = lead == 0 ? next[state + column] : leader;
            lead += next[state + column] == leader ? 1 : -1;
        }
        return leader;
    }

    /** Keeps the order of the rows, and so the idle state first and the accepting ones last. */
    private D2fa layOut() {
        int header = D2fa.headerLength(dfa.classes());
        int[] offsets = new int[depth.length + 1];
        for (int row = 0; row < depth.length; row++) {
            offsets[row + 1] = offsets[row] + header + stored[row];
        }
        int[] entries = new int[offsets[depth.length]];
        for (int row = 0; row < depth.length; row++) {
            int state = row * rowLength;
            int entry = offsets[row];
            entries[entry] = offsets[row(defaults[row])];
            entries[entry + D2fa.ACCEPT_LIST] = dfa.acceptList(state);
            int free = entry + header;
            for (int column = 0; column < columns; column++) {
                if (defaults[row] == state || next[state + column] != next[defaults[row] + column]) {
                    entries[entry + D2fa.BITMAP + column / Integer.SIZE] |= 1 << column;
                    entries[free++] = offsets[row(next[state + column])];
                }
            }
        }
        int start = offsets[row(dfa.start())];
        return new D2fa(
                dfa.classOf(), dfa.classes(), entries, start, offsets[row(dfa.firstAccepting())], dfa.accepts());
    }

    private int row(int state) {
        return state / rowLength;
    }
}
