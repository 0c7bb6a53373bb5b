package dev.weir.cli.run;

import dev.weir.engine.base.Texts;
import dev.weir.engine.detect.RuleProfile;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;

/** The table that {@code --profile-rules} prints. */
final class RuleCosts {
    private static final int RULES_SHOWN = 20;
    private static final double NANOS_IN_A_MILLI = 1e6;

    private RuleCosts() {}

    static void print(List<RuleProfile.Cost> costliestFirst, PrintStream out) {
        if (costliestFirst.isEmpty()) {
            return;
        }
        out.printf("%10s %10s %12s %10s  %s%n", "sid", "ms", "candidates", "matches", "message");
        for (RuleProfile.Cost cost : costliestFirst.subList(0, Math.min(RULES_SHOWN, costliestFirst.size()))) {
            out.printf(
                    Locale.ROOT,
                    "%10d %10.1f %12d %10d  %s%n",
                    cost.rule.sid(),
                    cost.nanos / NANOS_IN_A_MILLI,
                    cost.candidates,
                    cost.matches,
                    Texts.printable(cost.rule.message()));
        }
    }
}
