package dev.weir.matcher.regex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.automata.syntax.PatternException;
import dev.weir.automata.syntax.PatternFlag;
import dev.weir.automata.syntax.PatternParser;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegexTest {
    private final RegexScratch scratch = new RegexScratch();

    @ParameterizedTest
    @CsvSource(delimiterString = " ~ ", quoteCharacter = '`', textBlock = """
            a\\Kb ~ xab ~ 2..3
            \\Qa.+\\E+ ~ a.++ ~ 0..4
            (?x) a \\  b # note ~ a b ~ 0..3
            a(?#note)+ ~ aaa ~ 0..3
            [[:upper:][:digit:]]+ ~ aB1c ~ 1..3
            (?i)[^[:upper:]] ~ aB1 ~ 2..3
            []a-]+ ~ x]-a ~ 1..4
            a{,2} ~ aaa ~ 0..2
            \\x{41}\\101\\o{101}\\x4g? ~ AAAx ~ NO_MATCH
            \\p{Lu}\\PL\\h ~ `aB1 ` ~ 1..4
            (a(?i)b|c)d ~ CDCd ~ 2..4
            (?P<q>["'])x(?P=q) ~ "x'x' ~ 2..5
            (?:\\k<n>b|(?<n>a))+ ~ aab ~ 0..3
            (a)(b)\\g{-2}\\g2 ~ abab ~ 0..4
            (?J)(?:(?<n>a)|(?<n>b))\\k{n} ~ abb ~ 1..3
            (?|(a)|(b))\\1 ~ abb ~ 1..3
            \\((?:[^()]|(?R))*\\) ~ ((a)(b) ~ 1..4
            ^((.)(?1)\\2|.?)$ ~ abcba ~ 0..5
            (?(DEFINE)(?<n>\\d+))(?&n)-(?&n) ~ a12-3 ~ 1..5
            (?(?!a)b|aa) ~ acb ~ 2..3
            (?<=^a{1,3})b ~ aab ~ 2..3
            a(*FAIL)|b ~ ab ~ 1..2
            [[:<:]]a ~ ba a ~ 3..4
            """)
    void findsWhatPcre2Finds(String pattern, String subject, String expected) throws PatternException {
        assertEquals(expected, find(pattern, subject, 0));
    }

    @Test
    void flagsChangeAnchorsAndGreed() throws PatternException {
        assertEquals("0..1", find("a$", "a\n", 0));
        assertEquals("NO_MATCH", find("a$", "a\n", 0, PatternFlag.DOLLAR_END_ONLY));
        assertEquals("0..1", find("a+", "aaa", 0, PatternFlag.UNGREEDY));
        assertEquals("NO_MATCH", find("b|c", "aab", 1, PatternFlag.ANCHORED));
        assertEquals("2..3", find("b|c", "aab", 2, PatternFlag.ANCHORED));
    }

    @ParameterizedTest
    @ValueSource(strings = {"(a+)+$", "(a|aa)*c", "(a*)*\\d", "a.*a.*a.*\\d", "(?:a?){20}a*?\\d", "a(?=.*\\d)"})
    void anExplosivePatternStillGetsItsAnswer(String pattern) throws PatternException {
        assertEquals("NO_MATCH", find(pattern, "a".repeat(20_000) + "-", 0));
    }

    @Test
    void aMatchAfterACostlyStretchIsFound() throws PatternException {
        assertEquals("5001..5003", find("(a+)+b", "a".repeat(5000) + "-ab", 0));
    }

    @Test
    void aLongSubjectDoesNotOverflowTheCallStack() throws PatternException {
        assertEquals("0..200001", find("(?:a|ab)*c", "ab".repeat(100_000) + "c", 0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"(a+)+(a+)+(a+)+(a+)+\\1\\2\\3\\4(?=b)", "((?1))"})
    void runningOutOfStepsIsNotTakenForNoMatch(String pattern) throws PatternException {
        assertEquals("GAVE_UP", find(pattern, "a".repeat(60), 0));
        assertEquals("0..1", find("a", "a", 0));
    }

    private String find(String pattern, String subject, int start, PatternFlag... flags) throws PatternException {
        byte[] data = subject.getBytes(ISO_8859_1);
        Regex regex = Regex.compile(PatternParser.parse(pattern, Set.of(flags)));
        RegexResult result = scratch.find(regex, data, 0, data.length, start);
        return result == RegexResult.MATCH ? scratch.start() + ".." + scratch.end() : result.name();
    }

    @ParameterizedTest
    @ValueSource(strings = {"(a+)+\\1[bc]", "(a*)*\\1;", "(?=a)(a|aa)+\\1b$"})
    void aSubjectThatCannotMatchSpendsNoBudget(String pattern) throws PatternException {
        assertEquals("NO_MATCH", find(pattern, "a".repeat(200) + "!b!", 0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"(a+)+-\\1;", "(['!])(?:a+)+\\1(?=b)", "(a|aa){1,50}-\\1;", "(a*)*-\\1;"})
    void nestedRepeatsBeforeABackReferenceGetAnAnswer(String pattern) throws PatternException {
        String subject = "!" + "a".repeat(60) + "-" + "a".repeat(120) + ";'a'";
        assertEquals("NO_MATCH", find(pattern, subject, 0));
    }

    @Test
    void searchesThatStayJustWithinTheirBudgetAddUp() throws PatternException {
        Regex regex = Regex.compile(PatternParser.parse("(a+)+\\1(?=b)", Set.of()));
        byte[] subject = "a".repeat(200).getBytes(StandardCharsets.US_ASCII);
        int answered = 0;
        while (answered < 100 && scratch.find(regex, subject, 0, subject.length, 0) == RegexResult.NO_MATCH) {
            answered++;
        }
        assertTrue(answered > 1 && answered < 100, answered + " were answered");
    }

    @Test
    void aPatternThatSpentItsBudgetStillFindsWhatSuricataWould() throws PatternException {
        Regex regex = Regex.compile(PatternParser.parse("(a+)+\\1(?=b)", Set.of()));
        RegexScratch own = new RegexScratch();
        Function<String, RegexResult> search =
                text -> own.find(regex, text.getBytes(StandardCharsets.US_ASCII), 0, text.length(), 0);
        String costlyFromOneStart = "a".repeat(14) + "!aab";
        String costlyInAll = ("a".repeat(8) + "!").repeat(200) + "aab";
        assertEquals(RegexResult.MATCH, search.apply(costlyFromOneStart));

        assertEquals(RegexResult.GAVE_UP, search.apply("a".repeat(5000)));
        assertEquals(RegexResult.MATCH, search.apply(costlyInAll));
        assertEquals(RegexResult.GAVE_UP, search.apply(costlyFromOneStart));
        own.earn(Integer.MAX_VALUE);
        assertEquals(RegexResult.MATCH, search.apply(costlyFromOneStart));
    }

    @Test
    void leadingRunsCostNoTollsSincePcre2MaySkipTheirRetries() throws PatternException {
        assertEquals("GAVE_UP", find("(a+)+\\1(?=b)", "a".repeat(5000), 0));
        Regex regex = Regex.compile(PatternParser.parse(".*a.*b.*(c)(?!c)\\1?;", Set.of()));
        regex.outline();
        byte[] subject = ("abc;" + "ab".repeat(500) + "cc!".repeat(500)).getBytes(ISO_8859_1);
        assertEquals(RegexResult.MATCH, scratch.find(regex, subject, 0, subject.length, 0));
    }

    @Test
    void aProgramIsTranslatedOnceItHasBeenCostlyAndItsStackStillGrows() throws PatternException {
        Regex regex = Regex.compile(PatternParser.parse("(?:(a)|ab|literal)*c", Set.of()));
        byte[] subject = ("ab".repeat(300_000) + "literalc").getBytes(ISO_8859_1);
        assertNull(regex.plain().translation());
        for (int i = 0; i < 2; i++) {
            RegexScratch fresh = new RegexScratch();
            assertEquals(RegexResult.MATCH, fresh.find(regex, subject, 0, subject.length, 0));
            assertEquals(List.of(0, subject.length), List.of(fresh.start(), fresh.end()));
            assertNotNull(regex.plain().translation());
        }
    }

    @ParameterizedTest
    @CsvSource({"100, 1000, GAVE_UP", "100000, 1000, MATCH", "1000000000, 3000000, GAVE_UP"})
    void aTranslationKeepsToItsStepsAndItsStack(long steps, int letters, RegexResult expected) throws PatternException {
        RegexProgram program =
                Regex.compile(PatternParser.parse("(a|ab)*c", Set.of())).plain();
        Backtracker machine = new Backtracker();
        machine.subject.data = ("a".repeat(letters) + "c").getBytes(ISO_8859_1);
        machine.subject.to = letters + 1;
        machine.load(program, steps, 0);
        assertEquals(expected, Translator.translate(program).attempt(machine, 0));
        assertTrue(machine.stepsLeft < steps);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(a|b(?1))", "(?:a|bc){100}", "(?:a|bc){1000}"})
    void aProgramThatCallsOrIsLongStaysInterpreted(String pattern) throws PatternException {
        assertNull(Translator.translate(
                Regex.compile(PatternParser.parse(pattern, Set.of())).plain()));
    }
}
