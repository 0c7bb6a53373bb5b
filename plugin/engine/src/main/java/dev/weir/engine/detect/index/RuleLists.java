package dev.weir.engine.detect.index;

import java.util.Collection;

/** Many short lists of rule numbers, packed into two arrays. */
public final class RuleLists {
    final int[] starts;
    final int[] rules;

    RuleLists(int[] starts, int[] rules) {
        this.starts = starts;
        this.rules = rules;
    }

    static RuleLists pack(Collection<? extends Collection<Integer>> lists) {
        int[] starts = new int[lists.size() + 1];
        int count = 0;
        for (Collection<Integer> list : lists) {
            starts[count + 1] = starts[count] + list.size();
            count++;
        }
        int[] rules = new int[starts[count]];
        int at = 0;
        for (Collection<Integer> list : lists) {
            for (int rule : list) {
                rules[at++] = rule;
            }
        }
        return new RuleLists(starts, rules);
    }

    public int start(int list) {
        return starts[list];
    }

    public int end(int list) {
        return starts[list + 1];
    }

    /** The rule at a position between a list's start and end. */
    public int rule(int position) {
        return rules[position];
    }
}
