package dev.weir.automata.group;

import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.dfa.DfaProduct;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Joins the DFAs of single patterns into few DFAs. One that passes the state budget alone stays alone. */
public final class Grouper {
    /** The pair matrix is quadratic, so a larger set is grouped in batches of this size, which makes it linear. */
    private static final int MAX_BATCH = 128;

    /** A join that fails costs a whole budget of states, so a group is offered to only so many others. */
    private static final int MAX_FAILED_JOINS = 4;

    private final int maxStates;

    public Grouper(int maxStates) {
        this.maxStates = maxStates;
    }

    /**
     * Returns as few DFAs as it finds to fit the budget.
     *
     * @param literals patterns that only add their own states to a DFA, and so stay out of the matrix
     */
    public List<Dfa> underBudget(List<Dfa> patterns, List<Dfa> literals) {
        List<Dfa> groups = new ArrayList<>(joinNeighbours(literals));
        int batches = (patterns.size() + MAX_BATCH - 1) / MAX_BATCH;
        for (int i = 0; i < batches; i++) {
            List<Dfa> batch = patterns.subList(i * patterns.size() / batches, (i + 1) * patterns.size() / batches);
            Dfa whole = DfaProduct.of(batch, maxStates);
            groups.addAll(whole != null ? List.of(whole) : divide(batch, Interactions.measure(batch, maxStates)));
        }
        return pack(groups);
    }

    /** Returns a set number of DFAs: fewer if the patterns are fewer, and more only if one would pass the budget. */
    public List<Dfa> inGroups(List<Dfa> patterns, int groups) {
        Interactions interactions = Interactions.measure(patterns, maxStates);
        int count = Math.min(groups, patterns.size());
        return build(patterns, interactions, partition(interactions, count), count);
    }

    /** Divides patterns that do not fit one DFA into the fewest groups that their interactions say will do. */
    private List<Dfa> divide(List<Dfa> patterns, Interactions interactions) {
        int count = 2;
        int[] groupOf = partition(interactions, count);
        while (count < patterns.size() && interactions.estimate(groupOf) > (long) count * maxStates) {
            groupOf = partition(interactions, ++count);
        }
        return build(patterns, interactions, groupOf, count);
    }

    private static int[] partition(Interactions interactions, int count) {
        return Partitions.improve(interactions, count, Partitions.initial(interactions, count));
    }

    /** Neither step leaves a group empty, so each group is smaller than the whole and dividing it again ends. */
    private List<Dfa> build(List<Dfa> patterns, Interactions interactions, int[] groupOf, int count) {
        List<Dfa> groups = new ArrayList<>();
        for (int group = 0; group < count; group++) {
            int[] indexes = Partitions.members(groupOf, group);
            List<Dfa> members = new ArrayList<>();
            for (int index : indexes) {
                members.add(patterns.get(index));
            }
            Dfa joined = DfaProduct.of(members, maxStates);
            groups.addAll(joined != null ? List.of(joined) : divide(members, interactions.among(indexes)));
        }
        return groups;
    }

    private List<Dfa> joinNeighbours(List<Dfa> literals) {
        if (literals.size() <= 1) {
            return literals;
        }
        List<Dfa> halves = new ArrayList<>(joinNeighbours(literals.subList(0, literals.size() / 2)));
        halves.addAll(joinNeighbours(literals.subList(literals.size() / 2, literals.size())));
        return pack(halves);
    }

    /** Joins each DFA, the largest first, to the nearest one before it that has room. */
    private List<Dfa> pack(List<Dfa> groups) {
        List<Dfa> sorted = new ArrayList<>(groups);
        sorted.sort(Comparator.comparingInt(Dfa::states).reversed());
        List<Dfa> packed = new ArrayList<>();
        for (Dfa group : sorted) {
            if (!joinToOneOf(packed, group)) {
                packed.add(group);
            }
        }
        return packed;
    }

    private boolean joinToOneOf(List<Dfa> packed, Dfa group) {
        int tries = 0;
        for (int i = packed.size() - 1; i >= 0 && tries < MAX_FAILED_JOINS; i--) {
            if (packed.get(i).states() + group.states() <= maxStates) {
                Dfa joined = DfaProduct.of(List.of(packed.get(i), group), maxStates);
                if (joined != null) {
                    packed.set(i, joined);
                    return true;
                }
                tries++;
            }
        }
        return false;
    }
}
