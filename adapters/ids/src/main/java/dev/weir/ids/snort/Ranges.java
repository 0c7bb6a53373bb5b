package dev.weir.ids.snort;

import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.NumberTests;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.NumberTest;
import java.util.List;
import java.util.Set;

/** Reads Snort's comparisons, whose ranges take in their ends for some keywords and versions and not for others. */
final class Ranges {
    private static final Set<String> INCLUSIVE_IN_SNORT_2 = Set.of("dsize", "urilen");

    private Ranges() {}

    static NumberTest parse(RuleParts.Option option, Span written, Dialect dialect) throws SyntaxException {
        Span test = written.unquoted();
        String text = test.text();
        boolean inclusive = dialect == Dialect.SNORT2
                && INCLUSIVE_IN_SNORT_2.contains(option.name().lower());
        for (String mark : List.of("<=>", "-", inclusive ? "<>" : "-")) {
            int at = text.indexOf(mark);
            if (at >= 0) {
                return between(test.part(0, at), test.from(at + mark.length()));
            }
        }
        return NumberTests.parse(test, NumberTests.NO_LIMIT);
    }

    private static NumberTest between(Span lower, Span upper) throws SyntaxException {
        long low = lower.isEmpty() ? 0 : lower.number(0, Long.MAX_VALUE);
        return new NumberTest.Range(low, upper.isEmpty() ? NumberTests.NO_LIMIT : upper.number(low, Long.MAX_VALUE));
    }
}
