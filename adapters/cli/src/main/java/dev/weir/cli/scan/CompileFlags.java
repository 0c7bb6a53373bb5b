package dev.weir.cli.scan;

import dev.weir.automata.compile.CompileOptions;
import dev.weir.cli.base.CommandFailure;
import picocli.CommandLine.Option;

/** The flags that shape compiled tables. They change speed and memory, and never what matches. */
public final class CompileFlags {
    private static final int MOST_STATES = 1_000_000;
    private static final int MOST_GROUPS = 64;

    @Option(names = "--max-states", paramLabel = "N", description = "States in one DFA (default: ${DEFAULT-VALUE}).")
    private int maxStates = CompileOptions.DEFAULT.maxDfaStates();

    @Option(names = "--groups", paramLabel = "N", description = "Build this many DFAs (default: as few as fit).")
    private int groups = CompileOptions.FEWEST_GROUPS;

    @Option(
            names = "--dfa-memory",
            paramLabel = "MIB",
            description = "Past this size, DFAs are stored as smaller, slower D2FAs (default: ${DEFAULT-VALUE}).")
    private int dfaMebibytes = (int) (CompileOptions.DEFAULT.maxDfaBytes() >> 20);

    @Option(names = "--no-cut", description = "Do not cut patterns into segments.")
    private boolean uncut;

    @Option(names = "--no-filters", description = "Find literal segments with DFAs, not hash filters.")
    private boolean unfiltered;

    public CompileOptions options() {
        if (maxStates < 1 || maxStates > MOST_STATES) {
            throw CommandFailure.usage("--max-states must be from 1 to " + MOST_STATES);
        }
        if (groups < 0 || groups > MOST_GROUPS) {
            throw CommandFailure.usage("--groups must be from 1 to " + MOST_GROUPS);
        }
        if (dfaMebibytes < 0) {
            throw CommandFailure.usage("--dfa-memory must not be negative");
        }
        return CompileOptions.DEFAULT
                .withCut(!uncut)
                .withFilters(!unfiltered)
                .withMaxDfaStates(maxStates)
                .withGroups(groups)
                .withMaxDfaBytes((long) dfaMebibytes << 20);
    }
}
