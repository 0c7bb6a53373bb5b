package dev.weir.engine.detect.index;

import dev.weir.engine.detect.rule.CompiledRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One property of a packet, and for each of its values, the sieve's rules that could match a packet that has it. */
final class Facet {
    private final long[] unconcerned;
    private final int[] concerned;
    private final IntPredicate[] tests;
    private final long[] rows;
    private final boolean[] filled;

    /** A rule's test is null if it does not care about this property. */
    Facet(List<CompiledRule> rules, int rowCount, Function<CompiledRule, @Nullable IntPredicate> testOf) {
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
        rows = new long[rowCount * unconcerned.length];
        filled = new boolean[rowCount];
    }

    /** How many longs hold a bit for each rule. */
    static int words(List<CompiledRule> rules) {
        return (rules.size() + Long.SIZE - 1) / Long.SIZE;
    }

    /** Clears the bits of the rules that do not allow the value, and says whether any is left. */
    boolean keep(int value, long[] survivors) {
        return keep(value, value, survivors);
    }

    /** The same, where all the values of one row are known to fare alike. */
    boolean keep(int row, int value, long[] survivors) {
        int start = row * survivors.length;
        if (!filled[row]) {
            fill(start, value);
            filled[row] = true;
        }
        long any = 0;
        for (int word = 0; word < survivors.length; word++) {
            survivors[word] &= rows[start + word];
            any |= survivors[word];
        }
        return any != 0;
    }

    private void fill(int start, int value) {
        System.arraycopy(unconcerned, 0, rows, start, unconcerned.length);
        for (int i = 0; i < tests.length; i++) {
            if (tests[i].test(value)) {
                rows[start + concerned[i] / Long.SIZE] |= 1L << concerned[i];
            }
        }
    }
}
