package dev.weir.gpu;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.automata.compile.CompileException;
import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.PatternCompiler;
import dev.weir.automata.syntax.Node;
import dev.weir.gpu.scan.GpuBackend;
import dev.weir.gpu.scan.Tally;
import dev.weir.gpu.tables.DeviceEngine;
import dev.weir.matcher.BackendOptions;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.MatcherBackend;
import dev.weir.matcher.Matches;
import dev.weir.matcher.Scanner;
import dev.weir.matcher.contract.BackendContract;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints each engine's table size, steps and speed, as a Markdown table. Arguments: none, or PATTERNS and INPUT. */
public final class EngineBenchmark {
    private static final int PATTERNS = 1_000;
    private static final int INPUT_BYTES = Integer.getInteger("weir.bytes", 32 << 20);
    /** One pattern in this many has a {@code .*}, and as many a {@code [^\n]*}. */
    private static final int GAP_EVERY = 10;

    private EngineBenchmark() {}

    public static void main(String[] args) throws Exception {
        Random random = new Random(1);
        List<String> patterns = args.length == 0
                ? IntStream.range(0, PATTERNS)
                        .mapToObj(index -> madeUpPattern(index, random))
                        .toList()
                : Files.readAllLines(Path.of(args[0]), StandardCharsets.ISO_8859_1);
        byte[] input = args.length == 0 ? madeUpInput(patterns, random) : Files.readAllBytes(Path.of(args[1]));
        List<Node> nodes = BackendContract.parse(patterns);
        System.out.println(TestBackend.real().devices().get(Integer.getInteger("weir.device", 0)));
        System.out.println("| Engine | Table bytes | Steps a byte | Matches | MB/s | On the device |");
        System.out.println("|---|---|---|---|---|---|");
        Pass onCpu = timeSecondPass(MatcherBackend.named(MatcherBackend.CPU), nodes, input);
        System.out.printf("| (CPU backend, one thread) | | | %,d | %.1f | |%n", onCpu.matches, onCpu.speed);
        for (DeviceEngine engine : DeviceEngine.values()) {
            GpuBackend backend = TestBackend.real();
            backend.open(new BackendOptions(engine.label(), Integer.getInteger("weir.device", 0), System.err::println));
            Pass pass = timeSecondPass(backend, nodes, input);
            long onDevice = backend.tally().get(Tally.Count.DEVICE_BYTES);
            System.out.printf(
                    "| `%s` | %,d | %.2f | %,d | %.1f | %d%% |%n",
                    engine.label(),
                    backend.tally().get(Tally.Count.TABLE_BYTES),
                    (double) backend.tally().get(Tally.Count.STEPS) / onDevice,
                    pass.matches,
                    pass.speed,
                    100 * onDevice / (2L * input.length));
            assertEquals(onCpu.matches, pass.matches);
        }
    }

    private record Pass(int matches, double speed) {}

    private static Pass timeSecondPass(MatcherBackend backend, List<Node> patterns, byte[] input)
            throws CompileException {
        Matcher matcher = backend.load(PatternCompiler.compile(patterns, backend.tune(CompileOptions.DEFAULT)));
        Scanner scanner = backend.newScanner();
        Matches matches = new Matches();
        scanner.scanWhole(matcher, input, 0, input.length, matches);
        matches.clear();
        long began = System.nanoTime();
        scanner.scanWhole(matcher, input, 0, input.length, matches);
        return new Pass(matches.size(), 1e3 * input.length / (double) (System.nanoTime() - began));
    }

    private static String madeUpPattern(int index, Random random) {
        String gap = index % GAP_EVERY == 0 ? ".*" : index % GAP_EVERY == 1 ? "[^\\n]*" : "";
        return (index % GAP_EVERY == 2 ? word(random) + "[0-9]+" : "") + word(random) + gap + word(random);
    }

    private static String word(Random random) {
        return random.ints(8 + random.nextInt(12), 'a', 'z' + 1)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }

    /** Lines of random words, among which stand the first parts of patterns, and now and then a whole one. */
    private static byte[] madeUpInput(List<String> patterns, Random random) {
        StringBuilder text = new StringBuilder();
        while (text.length() < INPUT_BYTES) {
            String pattern = patterns.get(random.nextInt(patterns.size()));
            text.append(pattern, 0, 1 + random.nextInt(pattern.length()));
            text.append(' ')
                    .append(word(random))
                    .append(' ')
                    .append(word(random))
                    .append('\n');
        }
        return BackendContract.bytes(text.toString());
    }
}
