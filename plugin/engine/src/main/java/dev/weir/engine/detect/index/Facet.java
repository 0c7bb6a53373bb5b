package dev.weir.engine.detect.index;

import dev.weir.engine.detect.rule.CompiledRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One property of a packet, and for each of its values, the sieve's rules that could match a packet that has it. */
final class Facet {
    private final long[] unconcerned;
    private final int[] concerned;
    private final IntPredicate[] tests;
    private final AtomicReferenceArray<long[]> rows;

    /** A rule's test is null if it does not care about this property. */
    Facet(List<CompiledRule> rules, int rowCount, Function<CompiledRule, @Nullable IntPredicate> testOf) {
        unconcerned = new long[(rules.size() + Long.SIZE - 1) / Long.SIZE];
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
        rows = new AtomicReferenceArray<>(rowCount);
    }

    /** A bit for each rule that allows the value. */
    long[] allowing(int value) {
        return allowing(value, value);
    }

    /** The same, where all the values of one row are known to fare alike. */
    long[] allowing(int row, int value) {
        long[] known = rows.get(row);
        return known != null ? known : fill(row, value);
    }

    private long[] fill(int row, int value) {
        long[] bits = unconcerned.clone();
        for (int i = 0; i < tests.length; i++) {
            if (tests[i].test(value)) {
                bits[concerned[i] / Long.SIZE] |= 1L << concerned[i];
            }
        }
        rows.set(row, bits);
        return bits;
    }
}
