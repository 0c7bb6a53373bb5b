package dev.weir.automata.filter;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.table.IntList;

/**
 * A byte set as a gram sees it.
 *
 * @param values its members without their case bits
 * @param odds for each kind of traffic, the chance that a byte has one of these values
 */
@SuppressWarnings("ArrayRecordComponent")
record FoldedSet(int[] values, double[] odds) {
    static final FoldedSet ANY = of(ByteSet.ALL);

    static FoldedSet of(ByteSet set) {
        IntList values = new IntList();
        ByteSet widened = set;
        for (int value = set.next(0); value >= 0; value = set.next(value + 1)) {
            values.add(value & ~Shape.CASE_BIT);
            widened = widened.union(ByteSet.of(value ^ Shape.CASE_BIT));
        }
        double[] odds = new double[ByteOdds.KINDS];
        for (int kind = 0; kind < odds.length; kind++) {
            odds[kind] = ByteOdds.of(widened, kind);
        }
        return new FoldedSet(values.toSortedSet(), odds);
    }
}
