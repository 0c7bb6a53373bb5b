package dev.weir.bench;

import dev.weir.automata.d2fa.D2fa;
import dev.weir.automata.dfa.Automaton;
import dev.weir.automata.dfa.Dfa;
import dev.weir.matcher.pararegex.Aggregation;
import dev.weir.matcher.pararegex.Reducer;
import dev.weir.matcher.pararegex.UnitBlock;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs each set as one uncut DFA, as the paper does, and then as a D²FA. */
@Command(name = "pararegex", description = "ParaRegex against a sequential scan and enumeration, over DFA and D2FA.")
final class ParaRegexBench extends Measurement {
    /** Enumeration is thousands of times slower, so it gets only this much of the data. */
    private static final int ENUMERATED_BYTES = 2 * 1024;

    /** The start of a block costs most, so the two savings are measured on blocks as short as the scanner's. */
    private static final int SHORT_BLOCK = 32 * 1024;

    private static final int SHORT_BLOCKS = 64;

    /** Traffic is uneven, so equal halves would leave one thread waiting. */
    private static final int BLOCKS_PER_THREAD = 16;

    private static final int TURNS = 4;

    private record Subject(String set, String kind, Automaton automaton) {}

    @Option(names = "--data", required = true, paramLabel = "FILE", description = "The input to scan.")
    private Path dataFile = Path.of("");

    @Option(names = "--mib", description = "How many MiB of it to read (default: ${DEFAULT-VALUE}).")
    private int mebibytes = 16;

    @Option(names = "--threads", description = "Default: ${DEFAULT-VALUE}.")
    private int threads = 2;

    @Option(names = "--rounds", description = "Runs of each timing; the best counts (default: ${DEFAULT-VALUE}).")
    private int rounds = 4;

    @Parameters(arity = "1..*", paramLabel = "PATTERNS")
    private List<Path> files = List.of();

    private byte[] data = {};

    @Override
    public void run() {
        data = readData(dataFile, mebibytes);
        List<Subject> subjects = new ArrayList<>();
        List<Subject> compressed = new ArrayList<>();
        heading("Set", "DFA bytes", "D²FA bytes", "Build ms", "States visited for each byte");
        for (Path file : files) {
            PatternSet set = PatternSet.read(file);
            Dfa dfa = set.plainDfa();
            Timed<D2fa> d2fa = best(rounds, () -> D2fa.of(dfa));
            row(set.name(), dfa.bytes(), d2fa.result().bytes(), d2fa.millis(), visitsPerByte(d2fa.result()));
            subjects.add(new Subject(set.name(), "DFA", dfa));
            compressed.add(new Subject(set.name(), "D²FA", d2fa.result()));
        }
        subjects.addAll(compressed);
        heading("Set", "Table", "Sequential MB/s", "ParaRegex MB/s", "Speed-up", "Enumeration MB/s", "Against it");
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            subjects.forEach(subject -> compareSpeeds(subject, pool));
        } finally {
            pool.shutdown();
        }
        data = Arrays.copyOf(data, Math.min(data.length, SHORT_BLOCKS * SHORT_BLOCK));
        heading("Set", "Table", "Neither: steps, MB/s", "Smart Split", "Quick Start", "Both");
        subjects.forEach(this::compareStarts);
    }

    private double visitsPerByte(D2fa d2fa) {
        long visits = 0;
        int state = d2fa.start();
        for (byte value : data) {
            visits += d2fa.visits(state, value);
            state = d2fa.step(state, value);
        }
        return (double) visits / data.length;
    }

    private void compareSpeeds(Subject subject, Executor pool) {
        Automaton automaton = subject.automaton();
        Aggregation aggregation = new Aggregation(automaton);
        List<UnitBlock> blocks = Stream.generate(() -> new UnitBlock(aggregation))
                .limit((long) threads * BLOCKS_PER_THREAD)
                .toList();
        Scans.Outcome expected = Scans.sequential(automaton, data);
        double sequential = 0;
        double parallel = 0;
        // In turns, so that a busy spell on the machine cannot fall on one side alone.
        for (int turn = 0; turn < TURNS; turn++) {
            sequential = Math.max(sequential, speed(data, expected, () -> Scans.sequential(automaton, data)));
            parallel = Math.max(parallel, speed(data, expected, () -> Scans.paraRegex(automaton, blocks, data, pool)));
        }
        byte[] prefix = Arrays.copyOf(data, Math.min(data.length, ENUMERATED_BYTES));
        int lastState = Scans.sequential(automaton, prefix).state();
        double enumerated = speed(prefix, lastState, () -> Scans.enumeration(automaton, prefix, pool, threads));
        row(
                subject.set(),
                subject.kind(),
                sequential,
                parallel,
                parallel / sequential,
                enumerated,
                parallel / enumerated);
    }

    private void compareStarts(Subject subject) {
        Automaton automaton = subject.automaton();
        Scans.Outcome expected = Scans.sequential(automaton, data);
        List<Object> cells = new ArrayList<>(List.of(subject.set(), subject.kind()));
        for (boolean quickStart : List.of(false, true)) {
            for (int margin : List.of(0, Aggregation.DEFAULT_MARGIN)) {
                Reducer reducer = new Reducer(new UnitBlock(new Aggregation(automaton, margin, quickStart)));
                long[] steps = new long[Math.floorDiv(data.length - 1, SHORT_BLOCK) + 1];
                double speed = speed(data, expected, () -> inShortBlocks(automaton, reducer, steps));
                cells.add(cell(Math.round(Arrays.stream(steps).average().orElseThrow())) + ", " + cell(speed));
            }
        }
        row(cells.toArray());
    }

    private Scans.Outcome inShortBlocks(Automaton automaton, Reducer reducer, long[] steps) {
        Scans.Outcome outcome = new Scans.Outcome(0, automaton.start());
        for (int block = 0; block < steps.length; block++) {
            int to = Math.min(data.length, (block + 1) * SHORT_BLOCK);
            reducer.block().map(data, block * SHORT_BLOCK, to, automaton.start());
            steps[block] = reducer.block().mergingSteps();
            outcome = Scans.reduce(reducer, outcome, to);
        }
        return outcome;
    }

    private <T> double speed(byte[] input, T expected, Supplier<T> scan) {
        Timed<T> timed = best(rounds, scan);
        if (!timed.result().equals(expected)) {
            throw new IllegalStateException("a scan differs from the sequential one");
        }
        return input.length / 1e6 / timed.seconds();
    }
}
