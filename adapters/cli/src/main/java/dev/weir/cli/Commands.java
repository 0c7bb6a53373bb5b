package dev.weir.cli;

import dev.weir.cli.backends.BackendsCommand;
import dev.weir.cli.base.Command;
import dev.weir.cli.check.CheckCommand;
import dev.weir.cli.compile.CompileCommand;
import dev.weir.cli.convert.ConvertCommand;
import dev.weir.cli.diff.DiffCommand;
import dev.weir.cli.explain.ExplainCommand;
import dev.weir.cli.report.ReportCommand;
import dev.weir.cli.run.RunCommand;
import dev.weir.cli.scan.ScanCommand;
import dev.weir.cli.snort.SnortCommand;
import dev.weir.cli.test.TestCommand;
import java.util.List;
import java.util.Optional;

/** The table of subcommands. Only the one that is called is ever made, since start-up time counts. */
final class Commands {
    /** A subcommand's name, its line in the help, and its class. */
    record Row(String name, String summary, Class<? extends Command> type) {
        Command instantiate() {
            try {
                return type.getConstructor().newInstance();
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("cannot make the command " + name, e);
            }
        }
    }

    /** What runs when the first word names no subcommand. */
    static final Row MAIN = new Row("", "", RunCommand.class);

    static final List<Row> ALL = List.of(
            // One row a line, in the order of the help.
            new Row("snort", "Inspect traffic with Snort's flags, configuration and logs.", SnortCommand.class),
            new Row("convert", "Rewrite rules in another dialect.", ConvertCommand.class),
            new Row("explain", "Say why rules fired on a capture, or did not.", ExplainCommand.class),
            new Row("test", "Run folders of rules, a capture and expected alerts.", TestCommand.class),
            new Row("check", "Find faults in rules.", CheckCommand.class),
            new Row("diff", "Compare two alert logs by rule and flow.", DiffCommand.class),
            new Row("report", "Write one HTML page of alerts.", ReportCommand.class),
            new Row("scan", "Find the patterns of a file in other files.", ScanCommand.class),
            new Row("backends", "List the devices that can match patterns.", BackendsCommand.class),
            new Row("compile", "Build tables, and report their size.", CompileCommand.class));

    private Commands() {}

    static Optional<Row> find(String name) {
        for (Row row : ALL) {
            if (row.name().equals(name)) {
                return Optional.of(row);
            }
        }
        return Optional.empty();
    }
}
