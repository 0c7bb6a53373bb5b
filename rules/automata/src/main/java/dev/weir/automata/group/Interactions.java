package dev.weir.automata.group;

import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.dfa.DfaProduct;
import java.util.List;

/** For each pair of patterns, how many more states their joint DFA has than their own two. */
public final class Interactions {
    private final int[] states;
    private final int[][] values;

    private Interactions(int[] states, int[][] values) {
        this.states = states;
        this.values = values;
    }

    /** Measures every pair of the patterns' own DFAs, and stops counting a pair's states at {@code maxStates}. */
    public static Interactions measure(List<Dfa> patterns, int maxStates) {
        int[] states = new int[patterns.size()];
        int[][] values = new int[states.length][states.length];
        for (int i = 0; i < states.length; i++) {
            states[i] = patterns.get(i).states();
            for (int j = 0; j < i; j++) {
                values[i][j] = between(patterns.get(i), patterns.get(j), maxStates);
                values[j][i] = values[i][j];
            }
        }
        return new Interactions(states, values);
    }

    /** Estimates a pattern's {@link #expansionPower} from a sample of the others, where the matrix is too large. */
    public static double expansionPower(Dfa pattern, List<Dfa> sample, int maxStates) {
        double sum = 0;
        for (Dfa other : sample) {
            sum += (double) between(pattern, other, maxStates) / other.states();
        }
        return sum / Math.max(sample.size(), 1);
    }

    /** Returns the mean, over all patterns, of the states that this one adds for each of the other's own. */
    public double expansionPower(int pattern) {
        double sum = 0;
        for (int other = 0; other < size(); other++) {
            sum += (double) values[pattern][other] / states[other];
        }
        return sum / size();
    }

    /** What a shared prefix saves counts as 0, so that a pattern is never drawn into a group. */
    private static int between(Dfa first, Dfa second, int maxStates) {
        return Math.max(DfaProduct.countStates(first, second, maxStates) - first.states() - second.states(), 0);
    }

    public int size() {
        return states.length;
    }

    public int value(int first, int second) {
        return values[first][second];
    }

    /** Returns the total states that the pairs predict, given each pattern's group. */
    public long estimate(int[] groupOf) {
        long total = 0;
        for (int i = 0; i < size(); i++) {
            total += states[i];
            for (int j = 0; j < i; j++) {
                total += groupOf[i] == groupOf[j] ? values[i][j] : 0;
            }
        }
        return total;
    }

    /** Returns the values among some of the patterns, renumbered in the given order. */
    Interactions among(int[] chosen) {
        Interactions part = new Interactions(new int[chosen.length], new int[chosen.length][chosen.length]);
        for (int i = 0; i < chosen.length; i++) {
            part.states[i] = states[chosen[i]];
            for (int j = 0; j < chosen.length; j++) {
                part.values[i][j] = values[chosen[i]][chosen[j]];
            }
        }
        return part;
    }
}
