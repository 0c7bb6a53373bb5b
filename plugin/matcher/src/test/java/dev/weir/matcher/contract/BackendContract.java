package dev.weir.matcher.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.automata.compile.CompileException;
import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.PatternCompiler;
import dev.weir.automata.syntax.Node;
import dev.weir.automata.syntax.PatternException;
import dev.weir.automata.syntax.PatternFlag;
import dev.weir.automata.syntax.PatternParser;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.MatcherBackend;
import dev.weir.matcher.Matches;
import dev.weir.matcher.Scanner;
import dev.weir.matcher.StateUnit;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What every backend must do. A backend's own test extends it. */
public abstract class BackendContract {
    protected final MatcherBackend backend;
    protected final Scanner scanner;

    protected BackendContract(MatcherBackend backend) {
        this.backend = backend;
        scanner = backend.newScanner();
    }

    /** In the input, a tilde stands for a newline. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "ab.*bc; abc; ''",
                "ab.*bc; abbcbc; 4 6",
                "abc[^\\n]*def; abc~def abc def; 15",
                "abc[^x]*xyz; abcxxyz; ''",
                "abc.{2,3}def; abc.def..abc..def; 17",
                "abc.{4}def; abcabc.def; 10",
                "abc.*b+cde; abcde abbcde; 12",
                "^.{0,2}abc; ..abcabc; 5",
                "abc$; abc~abc~; 7",
                "\\bcat\\b; concat cat cats; 10",
                "(?m)^abc; abcabc~abc; 3 10",
                "xabc|abc; xabc; 4",
                "abc\\d*; abc12; 3 4 5"
            })
    void matchesExactlyWhereverTheStreamIsCut(String pattern, String input, String ends) throws Exception {
        Matcher matcher = load(List.of(pattern));
        byte[] data = bytes(input.replace('~', '\n'));
        for (int cut = 0; cut <= data.length; cut++) {
            StateUnit unit = matcher.newUnit();
            Matches matches = new Matches();
            scanner.scan(unit, data, 0, cut, matches);
            scanner.scan(unit, data, cut, data.length, matches);
            scanner.finish(unit, matches);
            List<String> found = new ArrayList<>();
            for (int i = 0; i < matches.size(); i++) {
                found.add(Long.toString(matches.end(i)));
            }
            assertEquals(ends, String.join(" ", found), "cut at " + cut);
        }
    }

    @Test
    void everyStrideFindsAWordAtEveryAlignmentAndAtBothEdges() throws Exception {
        Random random = new Random(1);
        Set<Integer> strides = new TreeSet<>();
        for (int length = 1; length <= 12; length++) {
            String word = "QZXJKWVQYBZF".substring(0, length);
            Matcher matcher = load(List.of("^.{0,999}" + word));
            matcher.patterns().filters().forEach(filter -> strides.add(filter.stride()));
            for (int before = 0; before < 70; before++) {
                byte[] data = bytes("-".repeat(before) + word + "-".repeat(random.nextInt(3) * 20));
                Matches matches = new Matches();
                scanner.scanWhole(matcher, data, 0, data.length, matches);
                assertEquals(List.of("0@" + (before + length)), Reference.texts(matches));
            }
        }
        assertEquals(Set.of(1, 2, 3, 4, 6, 8), strides);
    }

    @Test
    void anAnchoredChainIsFollowedFarIntoTheStream() throws Exception {
        List<String> patterns = List.of("^abc[^\\n]*needle", "^abc.{20000,20010}needle", "^.{20003}needle");
        assertEqualsReference(patterns, bytes("abc" + "-".repeat(20_000) + "needle\nneedle"));
    }

    @Test
    void aSmallDfaFindsTheSameInSparseAndDenseStretches() throws Exception {
        String sparse = "-".repeat(700) + "/----.dat\n.dat";
        assertEqualsReference(
                List.of("/[^\\n]*\\.dat", "\\n"), bytes((sparse.repeat(3) + "/.dat/\n".repeat(600)).repeat(3)));
    }

    @Test
    void aBlockWithMoreHitsThanBytesLosesNone() throws Exception {
        assertEqualsReference(List.of("a", "aa", "aaaa", "[ab]aaaa"), bytes("a".repeat(9_000)));
    }

    @Test
    void aStreamThatKeepsOpeningGapsKeepsABoundedState() throws Exception {
        StateUnit unit =
                load(List.of("abc.{1000}xyz", "abc[^x]*xyz", "abc.*xyz")).newUnit();
        assertTrue(unit.bytes() < 100);
        byte[] data = bytes("abc".repeat(200_000));
        Matches matches = new Matches();
        scanner.scan(unit, data, 0, data.length, matches);
        assertEquals(0, matches.size());
        assertTrue(unit.bytes() < 32_000, () -> unit.bytes() + " bytes");
    }

    private void assertEqualsReference(List<String> patterns, byte[] data) throws Exception {
        Matches matches = new Matches();
        scanner.scanWhole(load(patterns), data, 0, data.length, matches);
        assertEquals(Reference.matches(parse(patterns), data), Reference.texts(matches));
        assertTrue(matches.size() > 0);
    }

    protected Matcher load(List<String> patterns) throws PatternException, CompileException {
        return backend.load(PatternCompiler.compile(parse(patterns), CompileOptions.DEFAULT));
    }

    public static List<Node> parse(List<String> patterns) throws PatternException {
        List<Node> nodes = new ArrayList<>();
        for (String pattern : patterns) {
            nodes.add(PatternParser.parse(pattern, Set.of(PatternFlag.DOT_ALL)));
        }
        return nodes;
    }

    public static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
