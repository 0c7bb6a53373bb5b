package dev.weir.gpu;

import static dev.weir.matcher.contract.BackendContract.bytes;
import static dev.weir.matcher.contract.BackendContract.parse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.PatternCompiler;
import dev.weir.gpu.device.Kernel;
import dev.weir.gpu.scan.Tally;
import dev.weir.gpu.scan.WorkSizes;
import dev.weir.gpu.tables.DeviceEngine;
import dev.weir.matcher.BackendOptions;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.Matches;
import dev.weir.matcher.Scanner;
import dev.weir.matcher.StateUnit;
import dev.weir.matcher.contract.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GpuScannerTest {
    private static final List<String> PATTERNS =
            List.of("GET .*html", "Host:[^\\n]*www", "[a-z]+[0-9]+!", "abc.{5,9}xyz", "needle$");
    private static final byte[] TEXT = bytes("GET /a.html\nHost: x.www abc12!  xyz needle".repeat(60));
    private static final WorkSizes SHORT_LAUNCHES = new WorkSizes(500, 0, 1 << 16, 1 << 10, 1 << 10);

    @Test
    void theEnginesBetweenThemRunEveryKernel() throws Exception {
        Set<Kernel> run = EnumSet.noneOf(Kernel.class);
        for (DeviceEngine engine : DeviceEngine.values()) {
            TestBackend backend = TestBackend.of(engine, SHORT_LAUNCHES);
            assertFinds(backend, PATTERNS, TEXT);
            assertEquals(TEXT.length, backend.count(Tally.Count.DEVICE_BYTES), engine::label);
            run.addAll(backend.kernelsRun);
        }
        assertEquals(EnumSet.allOf(Kernel.class), run);
    }

    @Test
    void aDeviceThatFailsAtAnyCallCostsOneWarningAndNoMatch() throws Exception {
        TestBackend sound = TestBackend.of(DeviceEngine.DFA, SHORT_LAUNCHES);
        assertFinds(sound, PATTERNS, TEXT);
        for (long calls = 0; calls < Long.MAX_VALUE - sound.callsLeft; calls++) {
            TestBackend backend = TestBackend.of(DeviceEngine.DFA, SHORT_LAUNCHES);
            backend.callsLeft = calls;
            assertFinds(backend, PATTERNS, TEXT);
            assertEquals(
                    List.of("test: the card fell off the bus; matching carries on with the CPU"), backend.warnings);
            assertEquals(TEXT.length, backend.count(Tally.Count.DEVICE_BYTES) + backend.count(Tally.Count.CPU_FAILED));
            assertFalse(backend.wantsBatches());
        }
    }

    @Test
    void tablesOutliveTheirSetOnlyWhileAFailedQueueMayReadThem() throws Exception {
        TestBackend sound = TestBackend.of(DeviceEngine.DFA, SHORT_LAUNCHES);
        assertFinds(sound, PATTERNS, TEXT);
        for (boolean failing : new boolean[] {false, true}) {
            TestBackend backend = TestBackend.of(DeviceEngine.DFA, SHORT_LAUNCHES);
            backend.callsLeft = failing ? Long.MAX_VALUE - sound.callsLeft - 1 : Long.MAX_VALUE;
            Scanner scanner = backend.newScanner();
            WeakReference<Matcher> dropped = scanWithNewSet(backend, scanner);
            scanWithNewSet(backend, scanner);
            System.gc();
            assertEquals(failing, dropped.get() != null);
            WeakReference.reachabilityFence(scanner);
        }
    }

    private static WeakReference<Matcher> scanWithNewSet(TestBackend backend, Scanner scanner) throws Exception {
        Matcher matcher = load(backend, PATTERNS);
        scanner.scanWhole(matcher, TEXT, 0, TEXT.length, new Matches());
        return new WeakReference<>(matcher);
    }

    @Test
    void aFullListLosesNothingAndIsLongerNextTime() throws Exception {
        TestBackend backend = TestBackend.of(DeviceEngine.DFA, new WorkSizes(500, 0, 1 << 16, 1, 1 << 12));
        assertFinds(backend, List.of("a", "aa", "a+", ".a"), bytes("a".repeat(2_500)));
        assertEquals(1_000, backend.count(Tally.Count.CPU_OVERFLOW));
        assertEquals(1_500, backend.count(Tally.Count.DEVICE_BYTES));
    }

    @Test
    void aFullSlotLosesNothingAndIsLargerNextTime() throws Exception {
        List<String> patterns =
                IntStream.range(100, 180).mapToObj(i -> "<" + i + ">.*end" + i).toList();
        String opening = IntStream.range(100, 180).mapToObj(i -> "<" + i + ">").collect(Collectors.joining());
        TestBackend backend = TestBackend.of(DeviceEngine.DFA, SHORT_LAUNCHES);
        assertFinds(backend, patterns, bytes(opening + "end100 end179 ".repeat(50)));
        assertEquals(500, backend.count(Tally.Count.CPU_OVERFLOW));
        assertEquals(600, backend.count(Tally.Count.DEVICE_BYTES));
    }

    @Test
    void tablesAndStateAreSentOnceAndAReusedSlotStartsAfresh() throws Exception {
        TestBackend backend = TestBackend.of(DeviceEngine.DFA, TestBackend.SMALL);
        StateUnit unit = load(backend, List.of("open.*close")).newUnit();
        Scanner scanner = backend.newScanner();
        Matches matches = new Matches();
        scanner.scan(unit, bytes("open"), 0, 4, matches);
        long tables = backend.count(Tally.Count.TABLE_BYTES);
        for (int i = 0; i < 200; i++) {
            scanner.scan(unit, bytes("close"), 0, 5, matches);
        }
        assertEquals(1, backend.count(Tally.Count.SLOTS_FILLED));
        // Enough new streams to go round the slots more than once.
        for (int i = 0; i < 200; i++) {
            unit.reset();
            scanner.scan(unit, bytes("close open"), 0, 10, matches);
        }
        assertEquals(200, matches.size());
        assertEquals(tables, backend.count(Tally.Count.TABLE_BYTES));
    }

    @Test
    void shortPiecesOutsideABatchCauseNoLaunch() throws Exception {
        TestBackend backend = TestBackend.of(DeviceEngine.DFA, WorkSizes.DEFAULT);
        assertFinds(backend, PATTERNS, TEXT);
        assertEquals(TEXT.length, backend.count(Tally.Count.CPU_SHORT));
        assertEquals(Set.of(), backend.kernelsRun);
    }

    @Test
    void lessMemoryChoosesASmallerEngineAndAtLastTheCpu() throws Exception {
        Random random = new Random(1);
        List<String> words = Stream.generate(() -> Long.toString(random.nextLong() >>> 1, 36))
                .limit(500)
                .toList();
        byte[] text = bytes(words.get(7) + words.get(499));
        List<String> chosen = new ArrayList<>();
        for (long memory : new long[] {32 << 20, 8 << 20, 300 << 10, 1 << 10}) {
            TestBackend backend = new TestBackend(TestBackend.SMALL);
            backend.memoryBytes = memory;
            assertFinds(backend.opened(BackendOptions.AUTO), words, text);
            chosen.add(backend.usage().substring(0, backend.usage().indexOf(':')) + " " + backend.warnings.size());
        }
        assertEquals(
                List.of("test, engine dfa 0", "test, engine enhanced 0", "test, engine compressed 0", "test 1"),
                chosen);
    }

    @Test
    void anNfaTooLargeForSharedMemoryStaysOnTheCpuWithAWarning() throws Exception {
        List<String> patterns =
                IntStream.range(0, 20).mapToObj(i -> "^(?:k" + i + "){6000}|k7").toList();
        TestBackend backend = TestBackend.of(DeviceEngine.NFA_OPTIMISED, TestBackend.SMALL);
        Matcher matcher = backend.load(
                PatternCompiler.compile(parse(patterns), backend.tune(CompileOptions.DEFAULT.withCut(false))));
        Matches matches = new Matches();
        backend.newScanner().scanWhole(matcher, bytes("k7"), 0, 2, matches);
        assertEquals(patterns.size(), matches.size());
        assertTrue(backend.warnings.get(0).contains("shared memory"), backend.warnings::toString);
    }

    @Test
    void theNfaOptimisationsAndTheHybridHeadSaveSteps() throws Exception {
        List<String> patterns = IntStream.range(0, 200)
                .mapToObj(i -> "[a-z]" + i + "[a-z]+ html")
                .toList();
        long before = Long.MAX_VALUE;
        for (DeviceEngine engine : List.of(DeviceEngine.NFA, DeviceEngine.NFA_OPTIMISED, DeviceEngine.HYBRID)) {
            TestBackend backend = TestBackend.of(engine, TestBackend.SMALL);
            assertFinds(backend, patterns, bytes("some words with x17ab html in them, and more. ".repeat(20)));
            assertTrue(backend.count(Tally.Count.STEPS) < before, engine::label);
            before = backend.count(Tally.Count.STEPS);
        }
    }

    private static Matcher load(TestBackend backend, List<String> patterns) throws Exception {
        return backend.load(PatternCompiler.compile(parse(patterns), backend.tune(CompileOptions.DEFAULT)));
    }

    private static void assertFinds(TestBackend backend, List<String> patterns, byte[] data) throws Exception {
        Matches matches = new Matches();
        backend.newScanner().scanWhole(load(backend, patterns), data, 0, data.length, matches);
        assertEquals(Reference.matches(parse(patterns), data), Reference.texts(matches));
        assertTrue(matches.size() > 0);
    }
}
