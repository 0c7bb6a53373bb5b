package dev.weir.automata.compile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.automata.syntax.Node;
import dev.weir.automata.syntax.PatternException;
import dev.weir.automata.syntax.PatternFlag;
import dev.weir.automata.syntax.PatternParser;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternCompilerTest {
    @Test
    void segmentsAndStatesGrowLinearlyWithDotStarPatterns() throws Exception {
        CompileOptions dfasOnly = CompileOptions.DEFAULT.withFilters(false);
        Statistics few = compile(dotStars(20), dfasOnly).statistics();
        Statistics many = compile(dotStars(80), dfasOnly).statistics();
        assertEquals(4 * few.segments(), many.segments());
        assertTrue(many.states() <= 4 * few.states(), () -> few + " " + many);
    }

    @Test
    void chainsThatBeginAlikeShareSegmentsAndLinks() throws Exception {
        Statistics sizes = compile(List.of("Host:.*alpha", "Host:.*omega"), CompileOptions.DEFAULT)
                .statistics();
        assertEquals(3, sizes.segments());
        assertEquals(2, sizes.links());
    }

    @Test
    void aWideGapBetweenWordsNeedsNoAutomaton() throws Exception {
        Statistics sizes =
                compile(List.of("abc.{60000,65000}x"), CompileOptions.DEFAULT).statistics();
        assertEquals(0, sizes.nfas());
        assertTrue(sizes.bytes() < 50_000);
    }

    @Test
    void aLeadingWordBoundaryOrLineStartNeedsNoAutomaton() throws Exception {
        Statistics sizes = compile(List.of("\\balpha.*omega", "(?m)^Host:.*beta"), CompileOptions.DEFAULT)
                .statistics();
        assertEquals(0, sizes.groups() + sizes.nfas());
    }

    @Test
    void aSegmentThatExplodesAloneBecomesAnNfa() throws Exception {
        assertEquals(
                1,
                compile(List.of("a[ab]{0,30}a[ab]{20}c+d"), CompileOptions.DEFAULT.withCut(false))
                        .nfas()
                        .size());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"a*|b; empty string", "(a+)b\\1; not regular", "abc(?=d); not regular", "(ab){15000}c; too large"})
    void anUnfitPatternIsRefusedWithItsIndexAndCause(String pattern, String cause) {
        CompileException e =
                assertThrows(CompileException.class, () -> compile(List.of("fine", pattern), CompileOptions.DEFAULT));
        assertEquals(1, e.pattern());
        assertTrue(String.valueOf(e.getMessage()).contains(cause), e.getMessage());
    }

    @Test
    void aStoredSetThatIsCutShortIsRefused() throws Exception {
        ByteArrayOutputStream stored = new ByteArrayOutputStream();
        compile(List.of("abc\\s+def", "[<>]"), CompileOptions.DEFAULT).writeTo(new DataOutputStream(stored));
        byte[] bytes = stored.toByteArray();
        ByteBuffer whole = ByteBuffer.wrap(bytes);
        assertEquals(2, CompiledPatterns.readFrom(whole).patternCount());
        assertFalse(whole.hasRemaining());
        for (int length = 0; length < bytes.length; length += 37) {
            ByteBuffer part = ByteBuffer.wrap(bytes, 0, length);
            assertThrows(IllegalArgumentException.class, () -> CompiledPatterns.readFrom(part));
        }
    }

    private static List<String> dotStars(int count) {
        List<String> patterns = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            patterns.add("a" + (100 + i) + "x.*b" + (100 + i) + "y[^\\n]*c" + (100 + i) + "z");
        }
        return patterns;
    }

    private static CompiledPatterns compile(List<String> patterns, CompileOptions options)
            throws PatternException, CompileException {
        List<Node> nodes = new ArrayList<>();
        for (String pattern : patterns) {
            nodes.add(PatternParser.parse(pattern, Set.of(PatternFlag.DOT_ALL)));
        }
        return PatternCompiler.compile(nodes, options);
    }
}
