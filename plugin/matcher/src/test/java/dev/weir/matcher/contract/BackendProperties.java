package dev.weir.matcher.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.automata.compile.CompileException;
import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.automata.compile.PatternCompiler;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.MatcherBackend;
import dev.weir.matcher.Matches;
import dev.weir.matcher.ScanBatch;
import dev.weir.matcher.Scanner;
import dev.weir.matcher.StateUnit;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** What holds for every backend on random patterns and input. A backend's own test chooses how many seeds to try. */
public final class BackendProperties {
    private static final CompileOptions SMALL = CompileOptions.DEFAULT.withMaxDfaStates(200);
    private static final List<CompileOptions> ENGINES =
            List.of(SMALL, SMALL.withFilters(false), SMALL.withMaxDfaStates(0), SMALL.withCut(false));

    private BackendProperties() {}

    public static void everyEngineEqualsTheReferenceHoweverTheInputIsCut(MatcherBackend backend, long seed)
            throws Exception {
        Random random = new Random(seed);
        RandomCase sample = new RandomCase(random);
        List<byte[]> inputs = List.of(sample.input(1), sample.input(30), sample.input(400));
        List<List<String>> expected = inputs.stream()
                .map(data -> Reference.matches(sample.patterns, data))
                .toList();
        Scanner scanner = backend.newScanner();
        for (CompileOptions options : ENGINES) {
            Matcher matcher = backend.load(savedAndLoaded(PatternCompiler.compile(sample.patterns, options)));
            StateUnit unit = matcher.newUnit();
            for (int i = 0; i < inputs.size(); i++) {
                byte[] data = inputs.get(i);
                Matches whole = new Matches();
                scanner.scanWhole(matcher, data, 0, data.length, whole);
                assertEquals(expected.get(i), Reference.texts(whole), () -> options + " " + sample.patterns);
                unit.reset();
                assertEquals(expected.get(i), inPieces(scanner, unit, data, random), options::toString);
            }
        }
    }

    public static void batchesOnSeveralThreadsEqualASequentialScanByNfas(MatcherBackend backend, long seed)
            throws CompileException {
        Random random = new Random(seed);
        RandomCase sample = new RandomCase(random);
        byte[] data = sample.input(70_000);
        Matches expected = new Matches();
        MatcherBackend cpu = MatcherBackend.named(MatcherBackend.CPU);
        Matcher plain = cpu.load(
                PatternCompiler.compile(sample.patterns, SMALL.withCut(false).withMaxDfaStates(0)));
        cpu.newScanner().scanWhole(plain, data, 0, data.length, expected);

        Matcher matcher = backend.load(PatternCompiler.compile(sample.patterns, SMALL.withFilters(seed % 3 != 0)));
        StateUnit unit = matcher.newUnit();
        ScanBatch batch = new ScanBatch();
        batch.addWhole(matcher, data, 0, data.length);
        for (int at = 0; at < data.length; ) {
            int end = Math.min(data.length, at + random.nextInt(random.nextInt(20) == 0 ? 40_000 : 1_500));
            batch.add(unit, data, at, end);
            at = end;
        }
        Scanner scanner = backend.newScanner(task -> new Thread(task).start(), 2);
        scanner.submit(batch);
        for (int complete = 0; complete < batch.size(); ) {
            complete = scanner.collectThrough(Math.min(batch.size() - 1, complete + random.nextInt(40)));
        }
        Matches found = batch.matches();
        scanner.finish(unit, found);

        assertArrayEquals(packed(expected, 0, expected.size()), packed(found, 0, batch.endMatch(0)));
        assertArrayEquals(packed(expected, 0, expected.size()), packed(found, batch.firstMatch(1), found.size()));
    }

    /** Each piece lies in an array of its own, between bytes that must not be looked at. */
    private static List<String> inPieces(Scanner scanner, StateUnit unit, byte[] data, Random random) {
        Matches matches = new Matches();
        int longest = 1 << (1 + random.nextInt(8));
        for (int at = 0; at < data.length; ) {
            int length = Math.min(data.length - at, random.nextInt(longest));
            int margin = random.nextInt(6);
            byte[] piece = new byte[length + 2 * margin];
            Arrays.fill(piece, (byte) 'a');
            System.arraycopy(data, at, piece, margin, length);
            if (random.nextBoolean()) {
                scanner.prepare(unit.matcher(), piece, margin, margin + length);
            }
            scanner.scan(unit, piece, margin, margin + length, matches);
            at += length;
        }
        scanner.finish(unit, matches);
        return Reference.texts(matches);
    }

    private static long[] packed(Matches matches, int from, int to) {
        long[] pairs = new long[to - from];
        Arrays.setAll(pairs, i -> matches.end(from + i) << Integer.SIZE | matches.pattern(from + i));
        return pairs;
    }

    private static CompiledPatterns savedAndLoaded(CompiledPatterns patterns) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        patterns.writeTo(new DataOutputStream(bytes));
        return CompiledPatterns.readFrom(ByteBuffer.wrap(bytes.toByteArray()));
    }
}
