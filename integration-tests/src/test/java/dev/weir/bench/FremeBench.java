package dev.weir.bench;

import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.Statistics;
import dev.weir.automata.dfa.Dfa;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Compiles ever longer beginnings of a set in four ways. */
@Command(name = "freme", description = "States and build time of FREME, a plain DFA and grouped DFAs.")
final class FremeBench extends Measurement {
    private static final CompileOptions DFAS_ONLY = CompileOptions.DEFAULT.withFilters(false);

    @Option(names = "--counts", split = ",", description = "Numbers of patterns to try before the whole set.")
    private int[] counts = {100, 200, 400, 800, 1600};

    @Option(names = "--max-states", description = "Where a plain DFA is given up (default: ${DEFAULT-VALUE}).")
    private int maxStates = PatternSet.MAX_STATES;

    @Parameters(arity = "1..*", paramLabel = "PATTERNS")
    private List<Path> files = List.of();

    @Override
    public void run() {
        heading("Set", "Patterns", "FREME", "Plain DFA", "Grouped DFAs", "FREME with hash filters");
        for (Path file : files) {
            PatternSet set = PatternSet.read(file);
            int size = set.patterns().size();
            // Once for the JIT's sake, or the first rows would look slowest.
            set.compile(DFAS_ONLY);
            set.compile(CompileOptions.DEFAULT);
            IntStream.of(counts).filter(count -> count < size).forEach(count -> measure(set.first(count)));
            measure(set);
        }
    }

    private void measure(PatternSet set) {
        Timed<@Nullable Dfa> plain = cpuTime(() -> set.plainDfa(maxStates));
        Dfa dfa = plain.result();
        row(
                set.name(),
                set.patterns().size(),
                describe(set, DFAS_ONLY),
                (dfa == null ? "over " + cell(maxStates) : cell(dfa.states())) + " states, " + millis(plain),
                describe(set, DFAS_ONLY.withCut(false)),
                describe(set, CompileOptions.DEFAULT));
    }

    private static String describe(PatternSet set, CompileOptions options) {
        Timed<Statistics> timed = cpuTime(() -> set.compile(options).statistics());
        Statistics size = timed.result();
        return cell(size.states()) + " states in " + size.groups() + ", " + cell(size.bytes() / 1024) + " KiB, "
                + millis(timed);
    }

    private static String millis(Timed<?> timed) {
        return cell(Math.round(timed.millis())) + " ms";
    }
}
