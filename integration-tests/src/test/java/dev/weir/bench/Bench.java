package dev.weir.bench;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The table of benchmarks. Each is a picocli command that prints Markdown tables. */
@Command(
        name = "bench",
        description = "Measures Weir's algorithms on the given files.",
        subcommands = {
            AggregationBench.class,
            ParaRegexBench.class,
            FremeBench.class,
            GroupingBench.class,
            KernelsBench.class,
            ReplayBench.class,
            LiveBench.class,
            StressBench.class,
            SoakBench.class,
            NearMissBench.class,
        })
public final class Bench {
    @Option(names = "--help", usageHelp = true, scope = ScopeType.INHERIT, description = "Show this help.")
    private boolean help;

    private Bench() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Bench()).setExecutionExceptionHandler((failure, command, parsed) -> {
            command.getErr().println("bench: " + failure);
            return CommandLine.ExitCode.SOFTWARE;
        });
    }
}
