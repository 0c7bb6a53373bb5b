package dev.weir.automata.dfa;

import dev.weir.automata.nfa.Nfa;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Merges the states that no input can tell apart, by Moore's method: split blocks of states until none splits. */
public final class DfaMinimiser {
    /** The method is quadratic on a long chain of states. Past this many look-ups the DFA is left as it is. */
    private static final long MAX_WORK = 20_000_000;

    private final Dfa dfa;
    private final int rowLength;

    /** The block of each state. Blocks are numbered in the order of their first states, so the idle one is 0. */
    private int[] blockOf;

    private int blocks;

    private DfaMinimiser(Dfa dfa) {
        this.dfa = dfa;
        rowLength = dfa.rowLength();
        blockOf = new int[dfa.states()];
    }

    /** Returns one pattern's automaton, minimal as a rule, or null if its subset construction passes the budget. */
    public static @Nullable Dfa build(Nfa pattern, int label, int maxStates) {
        Dfa dfa = DfaBuilder.build(List.of(pattern), maxStates);
        return dfa == null ? null : new DfaMinimiser(dfa.relabel(new int[] {label})).minimise();
    }

    private Dfa minimise() {
        for (int state = dfa.firstAccepting() / rowLength; state < blockOf.length; state++) {
            blockOf[state] = 1;
        }
        int before;
        long work = 0;
        do {
            work += dfa.next().length;
            if (work > MAX_WORK) {
                return dfa;
            }
            before = blocks;
            for (int column = 0; column <= dfa.classes() && blocks < blockOf.length; column++) {
                splitBy(column);
            }
        } while (blocks > before);
        return blocks == blockOf.length ? dfa : merged();
    }

    private void splitBy(int column) {
        PairNumbers numbers = new PairNumbers();
        int[] refined = new int[blockOf.length];
        for (int state = 0; state < refined.length; state++) {
            refined[state] = numbers.numberOf(blockOf[state], targetBlock(state, column));
        }
        blockOf = refined;
        blocks = numbers.size();
    }

    private int targetBlock(int state, int column) {
        return blockOf[dfa.next()[state * rowLength + column] / rowLength];
    }

    private Dfa merged() {
        DfaLayout layout = new DfaLayout();
        int done = 0;
        for (int state = 0; state < blockOf.length; state++) {
            if (blockOf[state] == done) {
                done++;
                for (int column = 0; column <= dfa.classes(); column++) {
                    layout.addTarget(targetBlock(state, column));
                }
                layout.addState(layout.addLabels(dfa.labels(state * rowLength)));
            }
        }
        return layout.finish(dfa.classOf(), dfa.classes(), blockOf[dfa.start() / rowLength]);
    }
}
