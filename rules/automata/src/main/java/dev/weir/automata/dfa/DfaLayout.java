package dev.weir.automata.dfa;

import dev.weir.automata.table.IntList;

/** Collects states that are numbered from 0, the idle one, and lays them out as a {@link Dfa}. */
final class DfaLayout {
    /** The list of a state that accepts nothing. */
    static final int NO_LABELS = 0;

    private final IntList targets = new IntList();
    private final IntList lists = new IntList();
    private final IntList accepts = new IntList();

    DfaLayout() {
        accepts.add(0);
    }

    /** Adds a transition: for each state in turn, one for each byte class and then one for the end symbol. */
    void addTarget(int state) {
        targets.add(state);
    }

    /** Stores a list of labels and returns its place. */
    int addLabels(int[] labels) {
        if (labels.length == 0) {
            return NO_LABELS;
        }
        accepts.add(labels.length);
        accepts.addAll(labels);
        return accepts.size() - labels.length - 1;
    }

    /** Gives the next state the list at a place that {@link #addLabels} returned. */
    void addState(int list) {
        lists.add(list);
    }

    /** Puts the accepting states last, so that one comparison tells whether a state accepts. */
    Dfa finish(byte[] classOf, int classes, int start) {
        int rowLength = classes + Dfa.EXTRA_COLUMNS;
        int[] offsets = new int[lists.size()];
        int quiet = 0;
        int accepting = offsets.length;
        for (int state = 0; state < offsets.length; state++) {
            offsets[state] = (lists.get(state) == NO_LABELS ? quiet++ : --accepting) * rowLength;
        }
        int[] next = new int[offsets.length * rowLength];
        int read = 0;
        for (int state = 0; state < offsets.length; state++) {
            for (int column = 0; column <= classes; column++) {
                next[offsets[state] + column] = offsets[targets.get(read++)];
            }
            next[offsets[state] + classes + 1] = lists.get(state);
        }
        return new Dfa(classOf, classes, next, offsets[start], quiet * rowLength, accepts.toArray());
    }
}
