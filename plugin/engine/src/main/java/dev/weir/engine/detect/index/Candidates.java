package dev.weir.engine.detect.index;

import dev.weir.matcher.Matches;
import java.util.Arrays;

/** One worker's set of rules to confirm. Emptying it takes no time, whatever the number of rules. */
public final class Candidates {
    private static final int FIRST_CAPACITY = 256;
    /** The library takes longer to choose a method than insertion takes to sort so many. */
    private static final int FEW = 16;

    private final int[] addedInRound;
    private int[] rules = new int[FIRST_CAPACITY];
    private int size;
    private int round = 1;

    public Candidates(int ruleCount) {
        addedInRound = new int[ruleCount];
    }

    public void clear() {
        size = 0;
        if (++round == 0) {
            Arrays.fill(addedInRound, 0);
            round = 1;
        }
    }

    /** Returns whether the rule is new to the set. */
    public boolean add(int rule) {
        if (addedInRound[rule] == round) {
            return false;
        }
        addedInRound[rule] = round;
        if (size == rules.length) {
            rules = Arrays.copyOf(rules, 2 * size);
        }
        rules[size++] = rule;
        return true;
    }

    /** Adds the rules of the patterns that matched, for the matches numbered {@code first} up to {@code end}. */
    public void addTriggered(RuleLists lists, Matches matches, int first, int end) {
        for (int match = first; match < end; match++) {
            int pattern = matches.pattern(match);
            for (int at = lists.start(pattern); at < lists.end(pattern); at++) {
                add(lists.rule(at));
            }
        }
    }

    /** Puts the rules in the order in which they run. */
    public void sort() {
        if (size > FEW) {
            Arrays.sort(rules, 0, size);
            return;
        }
        for (int i = 1; i < size; i++) {
            int rule = rules[i];
            int at = i;
            for (; at > 0 && rules[at - 1] > rule; at--) {
                rules[at] = rules[at - 1];
            }
            rules[at] = rule;
        }
    }

    public int size() {
        return size;
    }

    public int get(int index) {
        return rules[index];
    }
}
