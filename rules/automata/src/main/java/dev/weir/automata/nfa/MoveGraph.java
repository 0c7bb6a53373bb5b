package dev.weir.automata.nfa;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Node;
import dev.weir.automata.table.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Thompson's automaton for a pattern, with empty moves and anchors. It is built from the end to the start. */
final class MoveGraph {
    static final int ACCEPT = 0;

    /** Bounds the time to build and to walk the graph, which nested repeats can make quadratic or worse. */
    private static final int MAX_WORK = 4_000_000;

    private static final int[] NOWHERE = {};

    /** A state takes a byte if it has a set; if not, it moves on at once, provided that its anchor holds. */
    @SuppressWarnings("ArrayRecordComponent")
    private record State(@Nullable ByteSet set, Node.@Nullable Anchor anchor, int[] next) {}

    private final List<State> states = new ArrayList<>();
    private final IntList pending = new IntList();
    private final int lastPadding;
    private final int start;
    private final int[] visitedIn;
    private int walks;
    private int positions;
    private int work;
    private boolean hasAnchors;

    MoveGraph(Node pattern, boolean late) {
        int end = add(null, null, NOWHERE);
        for (int i = 0; late && i < Nfa.LATENESS; i++) {
            end = add(ByteSet.ALL, null, end);
        }
        lastPadding = end;
        start = build(pattern, end);
        visitedIn = new int[states.size()];
    }

    int size() {
        return states.size();
    }

    int start() {
        return start;
    }

    boolean hasAnchors() {
        return hasAnchors;
    }

    @Nullable
    ByteSet set(int state) {
        return states.get(state).set();
    }

    /** Returns where a state that takes a byte goes. */
    int after(int state) {
        return states.get(state).next()[0];
    }

    boolean takesEnd(int state) {
        return state != ACCEPT && state <= lastPadding;
    }

    /** Returns the byte-taking states, and {@link #ACCEPT}, that empty moves reach between two such neighbours. */
    IntList closure(int from, Neighbour before, Neighbour after) {
        IntList reached = new IntList();
        walks++;
        pending.add(from);
        while (pending.size() > 0) {
            int id = pending.removeLast();
            spend();
            if (visitedIn[id] == walks) {
                continue;
            }
            visitedIn[id] = walks;
            State state = states.get(id);
            if (id == ACCEPT || state.set() != null) {
                reached.add(id);
            } else if (state.anchor() == null || Neighbour.holds(state.anchor(), before, after)) {
                pending.addAll(state.next());
            }
        }
        return reached;
    }

    private int build(Node node, int next) {
        spend();
        if (node instanceof Node.OneByte one) {
            if (++positions > Nfa.MAX_POSITIONS) {
                throw new UnfitPatternException("the pattern is too large: with its repeats written out it passes "
                        + Nfa.MAX_POSITIONS + " positions");
            }
            return add(one.set(), null, next);
        } else if (node instanceof Node.Anchor anchor) {
            hasAnchors = true;
            return add(null, anchor, next);
        } else if (node instanceof Node.Repeat repeat) {
            return buildRepeat(repeat, next);
        } else if (node instanceof Node.Choice choice) {
            int[] options = new int[choice.options().size()];
            for (int i = options.length - 1; i >= 0; i--) {
                options[i] = build(choice.options().get(i), next);
            }
            return add(null, null, options);
        } else if (node instanceof Node.Sequence || node instanceof Node.Group) {
            List<Node> items = node.children();
            int entry = next;
            for (int i = items.size() - 1; i >= 0; i--) {
                entry = build(items.get(i), entry);
            }
            return entry;
        }
        throw new UnfitPatternException("the pattern is not regular: an automaton cannot match back references,"
                + " look-around, atomic groups, conditions or calls");
    }

    private int buildRepeat(Node.Repeat repeat, int next) {
        int entry = next;
        int required = repeat.min();
        if (repeat.max() == Node.UNBOUNDED) {
            int[] again = {next, next};
            int loop = add(null, null, again);
            again[0] = build(repeat.body(), loop);
            entry = required == 0 ? loop : again[0];
            required--;
        } else {
            for (int i = repeat.min(); i < repeat.max(); i++) {
                entry = add(null, null, build(repeat.body(), entry), next);
            }
        }
        for (int i = 0; i < required; i++) {
            entry = build(repeat.body(), entry);
        }
        return entry;
    }

    private int add(@Nullable ByteSet set, Node.@Nullable Anchor anchor, int... next) {
        states.add(new State(set, anchor, next));
        return states.size() - 1;
    }

    private void spend() {
        if (++work > MAX_WORK) {
            throw new UnfitPatternException(
                    "the pattern is too large: its automaton takes over " + MAX_WORK + " steps to build");
        }
    }
}
