package dev.weir.automata.dfa;

import dev.weir.automata.nfa.ByteClasses;
import dev.weir.automata.nfa.Nfa;
import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.table.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The subset construction. A state is the set of positions that are active; the result is not minimised. */
public final class DfaBuilder {
    /** Bounds time as the budget bounds space: states that hold very many positions count as an explosion too. */
    private static final int WORK_PER_STATE = 2_000;

    private static final int NO_LABEL = -1;

    @SuppressWarnings("ArrayRecordComponent")
    private record Subset(int[] positions) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Subset subset && Arrays.equals(positions, subset.positions);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(positions);
        }
    }

    private final ByteClasses classes;
    private final List<int[]> follow = new ArrayList<>();
    private final List<int[]> columnsOf = new ArrayList<>();
    private final IntList labelOf = new IntList();
    private final IntList initial = new IntList();
    private final IntList floating = new IntList();
    private final Map<Subset, Integer> numbers = new HashMap<>();
    private final List<int[]> subsets = new ArrayList<>();
    private final List<int[]> rows = new ArrayList<>();
    private final IntList[] targets;
    private long work;

    private DfaBuilder(List<Nfa> patterns) {
        Set<ByteSet> sets = new LinkedHashSet<>();
        patterns.forEach(nfa -> sets.addAll(nfa.sets()));
        classes = ByteClasses.of(sets);
        Map<ByteSet, int[]> columns = new HashMap<>();
        sets.forEach(set -> columns.put(set, classes.within(set)));
        for (int label = 0; label < patterns.size(); label++) {
            append(patterns.get(label), label, columns);
        }
        targets = new IntList[classes.count() + 1];
        Arrays.setAll(targets, column -> new IntList());
    }

    /** Returns one automaton for the patterns, labelled by their indexes, or null if it passes the budget. */
    public static @Nullable Dfa build(List<Nfa> patterns, int maxStates) {
        return new DfaBuilder(patterns).explore(maxStates);
    }

    private void append(Nfa nfa, int label, Map<ByteSet, int[]> columns) {
        int base = follow.size();
        for (int position = 0; position < nfa.size(); position++) {
            follow.add(shifted(nfa.follow()[position], base));
            int[] taken = Objects.requireNonNull(columns.get(nfa.sets().get(position)));
            if (nfa.takesEnd().get(position)) {
                taken = Arrays.copyOf(taken, taken.length + 1);
                taken[taken.length - 1] = classes.count();
            }
            columnsOf.add(taken);
            labelOf.add(nfa.accepting().get(position) ? label : NO_LABEL);
        }
        initial.addAll(shifted(nfa.initial(), base));
        floating.addAll(shifted(nfa.floating(), base));
    }

    private static int[] shifted(int[] positions, int base) {
        int[] moved = positions.clone();
        for (int i = 0; i < moved.length; i++) {
            moved[i] += base;
        }
        return moved;
    }

    private @Nullable Dfa explore(int maxStates) {
        numberOf(new int[0]);
        int start = Arrays.equals(initial.toArray(), floating.toArray()) ? Dfa.IDLE : numberOf(beforeInput());
        enable(floating.toArray());
        int[] idleRow = new int[targets.length];
        Arrays.setAll(idleRow, column -> numberOf(targets[column].toSortedSet()));
        rows.add(idleRow);
        while (rows.size() < subsets.size()) {
            rows.add(rowOf(subsets.get(rows.size()), idleRow));
            if (subsets.size() > maxStates || work > (long) maxStates * WORK_PER_STATE) {
                return null;
            }
        }
        return layOut(start);
    }

    /** Adds a position that is active only before the first byte. */
    private int[] beforeInput() {
        follow.add(initial.toArray());
        labelOf.add(NO_LABEL);
        return new int[] {follow.size() - 1};
    }

    private int[] rowOf(int[] active, int[] idleRow) {
        for (IntList target : targets) {
            target.clear();
        }
        for (int position : active) {
            enable(follow.get(position));
        }
        int[] row = idleRow.clone();
        for (int column = 0; column < row.length; column++) {
            if (targets[column].size() > 0) {
                targets[column].addAll(subsets.get(idleRow[column]));
                work += targets[column].size();
                row[column] = numberOf(targets[column].toSortedSet());
            }
        }
        return row;
    }

    private void enable(int[] positions) {
        for (int position : positions) {
            for (int column : columnsOf.get(position)) {
                targets[column].add(position);
            }
        }
    }

    private int numberOf(int[] positions) {
        Integer known = numbers.putIfAbsent(new Subset(positions), subsets.size());
        if (known != null) {
            return known;
        }
        subsets.add(positions);
        return subsets.size() - 1;
    }

    private Dfa layOut(int start) {
        DfaLayout layout = new DfaLayout();
        for (int state = 0; state < rows.size(); state++) {
            for (int target : rows.get(state)) {
                layout.addTarget(target);
            }
            layout.addState(layout.addLabels(labelsOf(subsets.get(state))));
        }
        return layout.finish(classes.classOf(), classes.count(), start);
    }

    private int[] labelsOf(int[] active) {
        IntList labels = new IntList();
        for (int position : active) {
            if (labelOf.get(position) != NO_LABEL) {
                labels.add(labelOf.get(position));
            }
        }
        return labels.toSortedSet();
    }
}
