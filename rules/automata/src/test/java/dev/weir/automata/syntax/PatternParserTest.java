package dev.weir.automata.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternParserTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " ~ ", quoteCharacter = '`', textBlock = """
            a(b ~ 1 ~ missing ')' for this group
            ab) ~ 2 ~ this ')' closes no group
            a[b ~ 1 ~ missing ']' for this class
            [z-a] ~ 1 ~ the range is out of order
            [\\d-z] ~ 3 ~ a range cannot start at a class
            [[:nope:]] ~ 1 ~ unknown POSIX class
            a** ~ 2 ~ there is nothing here to repeat
            é{3,2} ~ 1 ~ the counts are out of order
            a{65536} ~ 1 ~ a count is greater than 65535
            ((ab){999}){999} ~ 11 ~ the pattern unrolls to more than 100000 items
            a\\ ~ 1 ~ the pattern ends with a backslash
            \\X ~ 0 ~ '\\X' is not supported here
            \\x{100} ~ 0 ~ the value does not fit in a byte
            (a)\\2 ~ 4 ~ there is no such group
            (?P=x) ~ 4 ~ no group is named 'x'
            (?<x>a)(?<x>b) ~ 10 ~ another group is already named 'x'
            (?<=a+)b ~ 0 ~ a look-behind needs a fixed length, or at most 255 bytes
            a(*COMMIT) ~ 1 ~ '(*COMMIT)' is not supported
            (?z) ~ 2 ~ unknown option or kind of group
            """)
    void aMistakeIsNamedWithItsPosition(String pattern, int position, String cause) {
        PatternException refusal = refusal(pattern);
        assertEquals(position + ": " + cause, refusal.position() + ": " + refusal.getMessage());
    }

    @Test
    void aPatternPastALimitIsRefused() {
        assertEquals(
                "parentheses nest more than 250 deep",
                refusal("(".repeat(30_000)).getMessage());
        assertEquals(
                "the pattern is longer than 65535 bytes",
                refusal("a".repeat(70_000)).getMessage());
    }

    @Test
    void flagsAndCaseAreResolvedInTheTree() throws PatternException {
        Node expected = Node.sequence(
                Node.Anchor.LINE_START, Node.literal("get".getBytes(UTF_8), true), Node.anyBytes(2, Node.UNBOUNDED));
        Set<PatternFlag> flags = Set.of(PatternFlag.IGNORE_CASE, PatternFlag.DOT_ALL, PatternFlag.MULTILINE);
        assertEquals(expected, PatternParser.parse("^G(?:e\\x74).{2,}", flags));
    }

    @Test
    void anEscapedLetterWithNoMeaningIsTheLetter() throws PatternException {
        assertEquals(PatternParser.parse("image", Set.of()), PatternParser.parse("\\i\\mage", Set.of()));
    }

    @Test
    void namedGroupsKeepTheirNumbers() throws PatternException {
        ParsedPattern parsed = PatternParser.parseWithGroups("(a)(?P<user>b)(?|(c)|(d)(?'host'e))", Set.of());
        assertEquals(4, parsed.groupCount());
        assertEquals(Map.of("user", 2, "host", 4), parsed.groupNames());
    }

    @Property(tries = 200, seed = "1")
    void aSetPrintsAsAPatternForItself(@ForAll byte first, @ForAll byte last, @ForAll byte other)
            throws PatternException {
        ByteSet set = ByteSet.range(first & 0xFF, last & 0xFF).union(ByteSet.of(other));
        assertEquals(new Node.OneByte(set), PatternParser.parse(set.toString(), Set.of()));
        assertEquals(
                new Node.OneByte(set.complement()),
                PatternParser.parse(set.complement().toString(), Set.of()));
    }

    @Property(tries = 3000, seed = "2")
    void anyTextIsParsedOrRefusedAtAPlaceInsideIt(
            @ForAll
                    @StringLength(max = 10)
                    @Chars({'(', ')', '[', ']', '{', '}', '\\', '?', '*', '-', ':', '<', '1', 'g', 'p', 'Q', 'x', '|'})
                    String pattern) {
        try {
            Node node = PatternParser.parse(pattern, Set.of());
            assertTrue(Lengths.min(node) <= Lengths.max(node));
        } catch (PatternException e) {
            assertTrue(e.position() >= 0 && e.position() <= pattern.length());
        }
    }

    private static PatternException refusal(String pattern) {
        return assertThrows(PatternException.class, () -> PatternParser.parse(pattern, Set.of()));
    }
}
