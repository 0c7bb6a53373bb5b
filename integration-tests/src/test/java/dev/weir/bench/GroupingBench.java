package dev.weir.bench;

import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.dfa.DfaProduct;
import dev.weir.automata.group.Interactions;
import dev.weir.automata.group.Partitions;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Each time covers choosing the groups and building their DFAs; the matrix, which all but one method need, is apart. */
@Command(name = "grouping", description = "Total states and time for a set number of groups, by each method.")
final class GroupingBench extends Measurement {
    private static final long EXPLODED = -1;
    private static final int FIRST_YU_LIMIT = 512;
    private static final double YU_LIMIT_GROWTH = 1.3;

    @Option(names = "--groups", split = ",", description = "Numbers of groups (default: 5,6,7,8).")
    private int[] groupCounts = {5, 6, 7, 8};

    @Option(names = "--trials", description = "Runs of each method that uses chance (default: ${DEFAULT-VALUE}).")
    private int trials = 3;

    @Option(names = "--max-states", description = "Where one DFA counts as exploded (default: ${DEFAULT-VALUE}).")
    private int maxStates = 300_000;

    @Parameters(paramLabel = "PATTERNS")
    private Path file = Path.of("");

    private List<Dfa> patterns = List.of();

    @Override
    public void run() {
        PatternSet set = PatternSet.read(file);
        patterns = set.ownDfas(maxStates);
        Timed<Interactions> matrix = cpuTime(() -> Interactions.measure(patterns, maxStates));
        Interactions pairs = matrix.result();
        heading("Set", "Patterns", "Exploding alone", "Own states", "Matrix ms");
        int left = set.patterns().size() - patterns.size();
        row(set.name(), set.patterns().size(), left, totalStates(patterns), matrix.millis());
        Map<Integer, String> yu = yuByGroupCount(pairs);
        heading("Groups", "HI + OSG", "HI alone", "OSG from random", "Annealing", "Random", "Yu");
        for (int count : groupCounts) {
            Function<Random, int[]> byChance = random -> GroupingBaselines.random(pairs.size(), count, random);
            row(
                    count,
                    measure(count, 1, random -> Partitions.improve(pairs, count, Partitions.initial(pairs, count))),
                    measure(count, 1, random -> Partitions.initial(pairs, count)),
                    measure(count, trials, random -> Partitions.improve(pairs, count, byChance.apply(random))),
                    measure(count, trials, random -> GroupingBaselines.annealed(pairs, count, random)),
                    measure(count, trials, byChance),
                    yu.getOrDefault(count, "no limit gave this number"));
        }
    }

    /** Averages the runs that did not explode, as the paper does. */
    private String measure(int groups, int runs, Function<Random, int[]> method) {
        long states = 0;
        double seconds = 0;
        int finished = 0;
        for (int seed = 0; seed < runs; seed++) {
            Random random = new Random(seed);
            Timed<Long> run = cpuTime(() -> statesOf(method.apply(random), groups));
            if (run.result() != EXPLODED) {
                states += run.result();
                seconds += run.seconds();
                finished++;
            }
        }
        String explosions = (runs - finished) + " of " + runs + " exploded";
        if (finished == 0) {
            return explosions;
        }
        return describe(states / finished, seconds / finished) + (finished < runs ? "; " + explosions : "");
    }

    private long statesOf(int[] groupOf, int groups) {
        long total = 0;
        for (int group = 0; group < groups; group++) {
            List<Dfa> members = Arrays.stream(Partitions.members(groupOf, group))
                    .mapToObj(patterns::get)
                    .toList();
            if (!members.isEmpty()) {
                Dfa dfa = DfaProduct.of(members, maxStates);
                if (dfa == null) {
                    return EXPLODED;
                }
                total += dfa.states();
            }
        }
        return total;
    }

    /** Yu's method takes a limit, not a number of groups: rising limits are tried, and only the one that fits is timed. */
    private Map<Integer, String> yuByGroupCount(Interactions pairs) {
        Map<Integer, String> results = new HashMap<>();
        int fewest = Arrays.stream(groupCounts).min().orElseThrow();
        int reached = Integer.MAX_VALUE;
        for (double limit = FIRST_YU_LIMIT; limit <= maxStates && reached > fewest; limit *= YU_LIMIT_GROWTH) {
            int states = (int) limit;
            Timed<List<Dfa>> run = cpuTime(() -> GroupingBaselines.yu(patterns, pairs, states));
            reached = run.result().size();
            results.putIfAbsent(reached, describe(totalStates(run.result()), run.seconds()));
        }
        return results;
    }

    private static long totalStates(List<Dfa> dfas) {
        return dfas.stream().mapToLong(Dfa::states).sum();
    }

    private static String describe(long states, double seconds) {
        return cell(states) + " in " + cell(seconds) + " s";
    }
}
