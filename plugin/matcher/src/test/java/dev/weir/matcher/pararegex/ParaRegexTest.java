package dev.weir.matcher.pararegex;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.automata.compile.CompileException;
import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.automata.compile.PatternCompiler;
import dev.weir.automata.d2fa.D2fa;
import dev.weir.automata.dfa.Automaton;
import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.dfa.DfaBuilder;
import dev.weir.automata.nfa.Nfa;
import dev.weir.automata.syntax.Node;
import dev.weir.automata.syntax.PatternException;
import dev.weir.automata.syntax.PatternFlag;
import dev.weir.automata.syntax.PatternParser;
import dev.weir.matcher.MatcherBackend;
import dev.weir.matcher.Matches;
import dev.weir.matcher.ScanBatch;
import dev.weir.matcher.Scanner;
import dev.weir.matcher.StateUnit;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ParaRegexTest {
    /** Some forget at once, some remember for good, and the counters never let two states meet. */
    private static final List<String> PATTERNS = List.of(
            "abc", "[ab]", "a[^d]*cc", "abcd.*dcba", "dddd.*aab.*c", "^(..)*a", "^(.{7})*bb", "a.{3}b", "ccccccc.*ab");

    @Property(tries = 300, seed = "1")
    void blocksGiveTheSequentialScansMatchesHoweverTheyAreCutAndRead(@ForAll long seed) throws PatternException {
        Random random = new Random(seed);
        Dfa dfa = dfa(pick(random));
        Automaton automaton = random.nextBoolean() ? dfa : D2fa.of(dfa);
        byte[] data = input(random, 3000);
        Reducer reducer =
                new Reducer(new UnitBlock(new Aggregation(automaton, random.nextInt(5), random.nextBoolean())));
        int[] states = automaton.allStates();
        List<String> found = new ArrayList<>();
        int state = automaton.start();
        for (int from = 0; from < data.length; ) {
            int to = Math.min(data.length, from + 1 + random.nextInt(random.nextBoolean() ? 6 : 1500));
            reducer.block().map(data, from, to, states[random.nextInt(states.length)]);
            reducer.start(state);
            while (from < to) {
                from = Math.min(to, from + 1 + random.nextInt(random.nextBoolean() ? 3 : 300));
                while (reducer.next(from)) {
                    assertTrue(reducer.position() <= from);
                    found.add(reducer.state() + "@" + reducer.position());
                }
            }
            state = reducer.state();
        }
        assertEquals(sequential(automaton, data), found);
    }

    @Property(tries = 25, seed = "2")
    void theScannerFindsTheSameWithUnitsAndD2fasAsWithSegments(@ForAll long seed)
            throws PatternException, CompileException, IOException {
        Random random = new Random(seed);
        List<Node> patterns = pick(random);
        byte[] data = input(random, 300_000);
        CompileOptions uncut =
                CompileOptions.DEFAULT.withCut(false).withMaxDfaBytes(random.nextBoolean() ? 0 : 1 << 30);
        ByteArrayOutputStream stored = new ByteArrayOutputStream();
        PatternCompiler.compile(patterns, uncut).writeTo(new DataOutputStream(stored));
        CompiledPatterns loaded = CompiledPatterns.readFrom(ByteBuffer.wrap(stored.toByteArray()));
        assertEquals(uncut.maxDfaBytes() == 0, loaded.dfas().isEmpty());
        assertEquals(
                digest(PatternCompiler.compile(patterns, CompileOptions.DEFAULT), data, 0),
                digest(loaded, data, random.nextInt(3)));
    }

    @Test
    void unitsThatNeverMergeAreGivenUpWithinAFractionOfTheBlock() throws PatternException {
        Dfa counter = dfa(List.of(parse("^(.{50})*b")));
        UnitBlock block = new UnitBlock(new Aggregation(counter));
        block.map(new byte[32_000], 0, 32_000, counter.start());
        assertFalse(block.hasMerged());
        assertTrue(block.mergingSteps() < 32_000 / 10);
    }

    @Test
    void afterAWrongGuessBothUnitsAreFollowedToTheEnd() throws PatternException {
        Dfa sticky = dfa(List.of(parse("ab.*cd")));
        UnitBlock block = new UnitBlock(new Aggregation(sticky));
        Reducer reducer = new Reducer(block);
        byte[] data = new byte[4000];
        int remembering = sticky.step(sticky.step(sticky.start(), (byte) 'a'), (byte) 'b');
        for (boolean firstTime : List.of(true, false)) {
            block.map(data, 0, data.length, sticky.start());
            reducer.start(remembering);
            assertFalse(reducer.next(data.length));
            int reach = block.units.end(block.units.beginningIn(reducer.state()));
            assertEquals(firstTime, reach < data.length);
        }
    }

    @Test
    void smartSplitAndQuickStartEachSaveSteps() throws PatternException {
        Dfa dfa = dfa(List.of(parse("aaaaaaaab")));
        byte[] data = ("aaaaaa-" + "x".repeat(2000)).getBytes(US_ASCII);
        long[] steps = new long[4];
        for (int i = 0; i < steps.length; i++) {
            UnitBlock block = new UnitBlock(new Aggregation(dfa, i % 2 * Aggregation.DEFAULT_MARGIN, i >= 2));
            block.map(data, 0, data.length, dfa.start());
            assertTrue(block.hasMerged());
            steps[i] = block.mergingSteps();
        }
        assertTrue(steps[1] < steps[0] && steps[2] < steps[0]);
        assertEquals(0, steps[3]);
    }

    /** Feeds a stream in three batches, so that later ones reuse blocks that have met a state that remembers. */
    private static long digest(CompiledPatterns compiled, byte[] data, int helpers) {
        MatcherBackend backend = MatcherBackend.named(MatcherBackend.CPU);
        StateUnit unit = backend.load(compiled).newUnit();
        Scanner scanner = backend.newScanner(ForkJoinPool.commonPool(), helpers);
        ScanBatch batch = new ScanBatch();
        long digest = 0;
        for (int part = 0; part < 3; part++) {
            batch.clear();
            batch.add(unit, data, part * data.length / 3, (part + 1) * data.length / 3);
            scanner.submit(batch);
            Matches matches = scanner.collect().matches();
            for (int i = 0; i < matches.size(); i++) {
                digest = (digest * 31 + matches.pattern(i)) * 31 + matches.end(i);
            }
        }
        return digest;
    }

    private static List<String> sequential(Automaton automaton, byte[] data) {
        List<String> found = new ArrayList<>();
        int state = automaton.start();
        for (int at = 0; at < data.length; at++) {
            state = automaton.step(state, data[at]);
            if (state >= automaton.firstAccepting()) {
                found.add(state + "@" + (at + 1));
            }
        }
        return found;
    }

    private static List<Node> pick(Random random) throws PatternException {
        List<Node> patterns = new ArrayList<>();
        for (int index : random.ints(1 + random.nextInt(3), 0, PATTERNS.size()).toArray()) {
            patterns.add(parse(PATTERNS.get(index)));
        }
        return patterns;
    }

    private static Node parse(String pattern) throws PatternException {
        return PatternParser.parse(pattern, Set.of(PatternFlag.DOT_ALL));
    }

    private static Dfa dfa(List<Node> patterns) {
        return Objects.requireNonNull(
                DfaBuilder.build(patterns.stream().map(Nfa::of).toList(), 100_000));
    }

    private static byte[] input(Random random, int length) {
        byte[] data = new byte[length];
        for (int i = 0; i < length; i++) {
            data[i] = (byte) ('a' + random.nextInt(4));
        }
        return data;
    }
}
