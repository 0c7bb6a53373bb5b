package dev.weir.cli.diff;

import dev.weir.cli.base.Command;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.Terminal;
import dev.weir.cli.diff.Differences.Counts;
import dev.weir.cli.diff.Differences.RuleCounts;
import dev.weir.cli.replay.LogFlags;
import dev.weir.cli.replay.Words;
import dev.weir.engine.base.Texts;
import dev.weir.engine.trace.RuleId;
import dev.weir.ids.rule.InputException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Compares two alert logs. */
@CommandLine.Command(
        name = "diff",
        sortOptions = false,
        description =
                "Compares two alert logs by rule and flow. The status is 0 if they agree, 1 if they differ, and 2 if one cannot be read in full.")
public final class DiffCommand implements Command {
    private static final int FLOWS_SHOWN = 5;

    @Parameters(
            index = "0",
            paramLabel = "A",
            description = "EVE, fast.log, alert_fast, alert_full, alert_csv, alert_json or unified2.")
    private Path first = Path.of("");

    @Parameters(index = "1", paramLabel = "B", description = "The other log, in any of these formats.")
    private Path second = Path.of("");

    @Option(names = "--ignore-counts", description = "Ask only whether a rule fired in a flow, not how often.")
    private boolean ignoreCounts;

    @Option(names = "-v", description = "List every flow that differs, not just five for each rule.")
    private boolean verbose;

    @Mixin
    private LogFlags logFlags = new LogFlags();

    @Override
    public int run(Terminal terminal) {
        Differences differences = new Differences();
        boolean whole;
        try {
            whole = logFlags.read(first, terminal, alert -> differences.add(alert, true));
            whole &= logFlags.read(second, terminal, alert -> differences.add(alert, false));
        } catch (InputException e) {
            throw CommandFailure.usage(String.valueOf(e.getMessage()));
        }
        int differing = 0;
        for (Map.Entry<RuleId, RuleCounts> rule : differences.rules().entrySet()) {
            differing += print(rule.getKey(), rule.getValue(), terminal.out()) ? 1 : 0;
        }
        Counts total = differences.total();
        terminal.say(Words.count(total.first, "alert") + " in A, " + total.second + " in B; " + differing + " of "
                + Words.count(differences.rules().size(), "rule") + (differing == 1 ? " differs" : " differ"));
        return !whole ? USAGE_ERROR : differing > 0 ? FAILURE : SUCCESS;
    }

    /** Returns whether the rule differs. */
    private boolean print(RuleId id, RuleCounts rule, PrintStream out) {
        List<Map.Entry<String, Counts>> flows = rule.flows.entrySet().stream()
                .filter(flow -> flow.getValue().differ(ignoreCounts))
                .toList();
        if (flows.isEmpty()) {
            return false;
        }
        out.println(Texts.printable("sid " + id + (rule.message.isEmpty() ? "" : " \"" + rule.message + "\"") + ": "
                + describe(rule.total)));
        int shown = verbose ? flows.size() : Math.min(flows.size(), FLOWS_SHOWN);
        for (Map.Entry<String, Counts> flow : flows.subList(0, shown)) {
            Counts counts = flow.getValue();
            String sign = counts.second == 0 ? "-" : counts.first == 0 ? "+" : "~";
            out.println(Texts.printable("  " + sign + " " + flow.getKey() + ": " + describe(counts)));
        }
        if (shown < flows.size()) {
            out.println("  and " + Words.count(flows.size() - shown, "more flow") + "; -v lists them");
        }
        return true;
    }

    private static String describe(Counts counts) {
        return counts.first + " in A, " + counts.second + " in B";
    }
}
