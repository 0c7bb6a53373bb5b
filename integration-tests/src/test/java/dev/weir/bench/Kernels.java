package dev.weir.bench;

import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.d2fa.D2fa;
import dev.weir.automata.dfa.Automaton;
import dev.weir.automata.dfa.Dfa;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.MatcherBackend;
import dev.weir.matcher.Matches;
import dev.weir.matcher.Scanner;
import dev.weir.matcher.pararegex.Aggregation;
import dev.weir.matcher.pararegex.Reducer;
import dev.weir.matcher.pararegex.UnitBlock;
import dev.weir.matcher.regex.Regex;
import dev.weir.matcher.regex.RegexResult;
import dev.weir.matcher.regex.RegexScratch;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The inner loops, for JMH. One operation is one pass over the data on one thread. */
@State(Scope.Thread)
public class Kernels {
    static final int MEBIBYTES = 4;

    /** The loops, each set up as a pass that returns something to keep it from being optimised away. */
    public enum Kernel {
        DFA,
        D2FA,
        UNITS,
        UNCUT_SCANNER,
        SCANNER,
        REGEX
    }

    @Param
    public Kernel kernel = Kernel.DFA;

    @Param("")
    public String patternFile = "";

    @Param("")
    public String dataFile = "";

    private LongSupplier pass = () -> 0;

    @Setup
    public void prepare() {
        PatternSet set = PatternSet.read(Path.of(patternFile));
        byte[] data = Measurement.readData(Path.of(dataFile), MEBIBYTES);
        CompileOptions uncut =
                CompileOptions.DEFAULT.withCut(false).withFilters(false).withMaxDfaStates(PatternSet.MAX_STATES);
        pass = switch (kernel) {
            case DFA -> sequential(set.plainDfa(), data);
            case D2FA -> sequential(D2fa.of(set.plainDfa()), data);
            case UNITS -> units(set.plainDfa(), data);
            case UNCUT_SCANNER -> scanner(set, uncut, data);
            case SCANNER -> scanner(set, CompileOptions.DEFAULT, data);
            case REGEX -> regexes(set, data);
        };
    }

    @Benchmark
    public long scan() {
        return pass.getAsLong();
    }

    private static LongSupplier sequential(Automaton automaton, byte[] data) {
        return () -> Scans.sequential(automaton, data).digest();
    }

    private static LongSupplier units(Dfa dfa, byte[] data) {
        Reducer reducer = new Reducer(new UnitBlock(new Aggregation(dfa)));
        return () -> {
            reducer.block().map(data, 0, data.length, dfa.start());
            return Scans.reduce(reducer, new Scans.Outcome(0, dfa.start()), data.length)
                    .digest();
        };
    }

    private static LongSupplier scanner(PatternSet set, CompileOptions options, byte[] data) {
        MatcherBackend backend = MatcherBackend.named(MatcherBackend.CPU);
        Matcher matcher = backend.load(set.compile(options));
        Scanner scanner = backend.newScanner();
        Matches matches = new Matches();
        return () -> {
            matches.clear();
            scanner.scanWhole(matcher, data, 0, data.length, matches);
            return matches.size();
        };
    }

    /** Shares the data out among the patterns; each finds all its matches in its own part. */
    private static LongSupplier regexes(PatternSet set, byte[] data) {
        List<Regex> regexes = set.patterns().stream().map(Regex::compile).toList();
        RegexScratch scratch = new RegexScratch();
        int share = data.length / regexes.size();
        return () -> {
            long found = 0;
            for (int i = 0; i < regexes.size(); i++) {
                int from = i * share;
                int at = from;
                while (at < from + share
                        && scratch.find(regexes.get(i), data, from, from + share, at) == RegexResult.MATCH) {
                    at = Math.max(scratch.end(), at + 1);
                    found++;
                }
            }
            return found;
        };
    }
}
