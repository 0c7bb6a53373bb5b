package dev.weir.engine.detect.index;

import dev.weir.engine.detect.rule.CompiledRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One property of a packet, and for each of its values, a row of bits for the sieve's rules that could match a packet
 * that has it. Rows are filled at first use, and equal ones are stored once, so that they take little of the cache.
 */
final class Facet {
    private final long[] unconcerned;
    private final int[] concerned;
    private final IntPredicate[] tests;
    /** For each kind of value, one more than where its row starts, or 0 before it is filled. */
    private final int[] starts;

    private final Map<BitSet, Integer> startsOfRows = new HashMap<>();
    private long[] rows = {};

    /** A rule's test is null if it does not care about this property. */
    Facet(List<CompiledRule> rules, int kinds, Function<CompiledRule, @Nullable IntPredicate> testOf) {
        unconcerned = new long[words(rules)];
        int[] found = new int[rules.size()];
        List<IntPredicate> foundTests = new ArrayList<>();
        for (int i = 0; i < rules.size(); i++) {
            IntPredicate test = testOf.apply(rules.get(i));
            if (test == null) {
                unconcerned[i / Long.SIZE] |= 1L << i;
            } else {
                found[foundTests.size()] = i;
                foundTests.add(test);
            }
        }
        concerned = Arrays.copyOf(found, foundTests.size());
        tests = foundTests.toArray(new IntPredicate[0]);
        starts = new int[kinds];
    }

    /** How many longs hold a bit for each rule. */
    static int words(List<CompiledRule> rules) {
        return (rules.size() + Long.SIZE - 1) / Long.SIZE;
    }

    /** Where a value's row starts. All the values of one kind must fare alike. */
    int row(int kind, int value) {
        int start = starts[kind];
        return start != 0 ? start - 1 : fill(kind, value);
    }

    long word(int position) {
        return rows[position];
    }

    /** Clears the bits of the rules that do not allow the value. */
    void keep(int kind, int value, long[] survivors) {
        int start = row(kind, value);
        for (int word = 0; word < survivors.length; word++) {
            survivors[word] &= rows[start + word];
        }
    }

    private int fill(int kind, int value) {
        long[] row = unconcerned.clone();
        for (int i = 0; i < tests.length; i++) {
            if (tests[i].test(value)) {
                row[concerned[i] / Long.SIZE] |= 1L << concerned[i];
            }
        }
        int start = startsOfRows.size() * row.length;
        Integer earlier = startsOfRows.putIfAbsent(BitSet.valueOf(row), start);
        if (earlier != null) {
            start = earlier;
        } else {
            rows = start < rows.length ? rows : Arrays.copyOf(rows, 2 * start + row.length);
            System.arraycopy(row, 0, rows, start, row.length);
        }
        starts[kind] = start + 1;
        return start;
    }
}
