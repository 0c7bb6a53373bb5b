package dev.weir.bench;

import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.dfa.DfaProduct;
import dev.weir.automata.group.Interactions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The methods that HI and OSG are compared with. */
final class GroupingBaselines {
    private static final double COOLING = 0.95;
    private static final double FROZEN = 0.5;
    private static final int MOVES_PER_PATTERN = 10;

    private GroupingBaselines() {}

    static int[] random(int patterns, int groups, Random random) {
        return random.ints(patterns, 0, groups).toArray();
    }

    /** Rohrer's method: random single moves, taking a worse one with odds that fall as the temperature does. */
    static int[] annealed(Interactions interactions, int groups, Random random) {
        int size = interactions.size();
        int[] groupOf = random(size, groups, random);
        for (double heat = (double) interactions.estimate(groupOf) / size; heat > FROZEN; heat *= COOLING) {
            for (int move = 0; move < MOVES_PER_PATTERN * size; move++) {
                int pattern = random.nextInt(size);
                int group = random.nextInt(groups);
                long loss = 0;
                for (int other = 0; other < size; other++) {
                    int sign = (groupOf[other] == group ? 1 : 0) - (groupOf[other] == groupOf[pattern] ? 1 : 0);
                    loss += (long) sign * interactions.value(pattern, other);
                }
                if (random.nextDouble() < Math.exp(-loss / heat)) {
                    groupOf[pattern] = group;
                }
            }
        }
        return groupOf;
    }

    /**
     * Yu's method: fills one group after another, each time adding the pattern that interacts with fewest of its
     * members, until the DFA would pass the limit. Returns the DFAs, however many that takes.
     */
    static List<Dfa> yu(List<Dfa> patterns, Interactions interactions, int limit) {
        List<Integer> left =
                new ArrayList<>(IntStream.range(0, patterns.size()).boxed().toList());
        List<Dfa> groups = new ArrayList<>();
        while (!left.isEmpty()) {
            List<Integer> members = new ArrayList<>(List.of(leastInteracting(interactions, left, left)));
            Dfa group = patterns.get(members.get(0));
            left.remove(members.get(0));
            while (!left.isEmpty()) {
                Integer next = leastInteracting(interactions, left, members);
                Dfa grown = DfaProduct.of(List.of(group, patterns.get(next)), limit);
                if (grown == null) {
                    break;
                }
                group = grown;
                members.add(next);
                left.remove(next);
            }
            groups.add(group);
        }
        return groups;
    }

    private static Integer leastInteracting(Interactions interactions, List<Integer> candidates, List<Integer> with) {
        return Collections.min(candidates, Comparator.comparingLong(candidate -> with.stream()
                .filter(other -> interactions.value(candidate, other) > 0)
                .count()));
    }
}
