package dev.weir.automata.dfa;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.table.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins automata into one that runs them all. The join of minimal automata with distinct labels is minimal too, and
 * costs one hash look-up for each of its transitions.
 */
public final class DfaProduct {
    private final Dfa left;
    private final Dfa right;
    private final byte[] classOf = new byte[ByteSet.ALPHABET];
    private final PairNumbers columns = new PairNumbers();
    private final PairNumbers states = new PairNumbers();
    private final int start;

    private DfaProduct(Dfa left, Dfa right) {
        this.left = left;
        this.right = right;
        for (int value = 0; value < classOf.length; value++) {
            classOf[value] = (byte) columns.numberOf(left.classOf()[value] & 0xFF, right.classOf()[value] & 0xFF);
        }
        columns.numberOf(left.classes(), right.classes());
        states.numberOf(Dfa.IDLE, Dfa.IDLE);
        start = states.numberOf(left.start(), right.start());
    }

    /** Returns the join of the automata, or null if it passes {@code maxStates}. A lone one stands for itself. */
    public static @Nullable Dfa of(List<Dfa> parts, int maxStates) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        Dfa left = of(parts.subList(0, parts.size() / 2), maxStates);
        Dfa right = left == null ? null : of(parts.subList(parts.size() / 2, parts.size()), maxStates);
        if (left == null || right == null) {
            return null;
        }
        DfaProduct product = new DfaProduct(left, right);
        DfaLayout layout = new DfaLayout();
        return product.explore(maxStates, layout) ? product.finish(layout) : null;
    }

    /** Returns how many states the join of two automata has, or one more than {@code maxStates} if that is less. */
    public static int countStates(Dfa left, Dfa right, int maxStates) {
        DfaProduct product = new DfaProduct(left, right);
        return product.explore(maxStates, null) ? product.states.size() : maxStates + 1;
    }

    private boolean explore(int maxStates, @Nullable DfaLayout layout) {
        for (int state = 0; state < states.size() && states.size() <= maxStates; state++) {
            addRow(states.first(state), states.second(state), layout);
        }
        return states.size() <= maxStates;
    }

    private void addRow(int leftState, int rightState, @Nullable DfaLayout layout) {
        int[] leftNext = left.next();
        int[] rightNext = right.next();
        int lastLeft = Dfa.IDLE;
        int lastRight = Dfa.IDLE;
        int target = 0;
        for (int column = 0; column < columns.size(); column++) {
            int toLeft = leftNext[leftState + columns.first(column)];
            int toRight = rightNext[rightState + columns.second(column)];
            // Most columns of a row lead to one state.
            if (toLeft != lastLeft || toRight != lastRight) {
                target = states.numberOf(toLeft, toRight);
                lastLeft = toLeft;
                lastRight = toRight;
            }
            if (layout != null) {
                layout.addTarget(target);
            }
        }
    }

    private Dfa finish(DfaLayout layout) {
        PairNumbers lists = new PairNumbers();
        IntList places = new IntList();
        for (int state = 0; state < states.size(); state++) {
            int list = lists.numberOf(left.acceptList(states.first(state)), right.acceptList(states.second(state)));
            if (list == places.size()) {
                IntList labels = new IntList();
                labels.addAll(left.labels(states.first(state)));
                labels.addAll(right.labels(states.second(state)));
                places.add(layout.addLabels(labels.toSortedSet()));
            }
            layout.addState(places.get(list));
        }
        return layout.finish(classOf, columns.size() - 1, start);
    }
}
