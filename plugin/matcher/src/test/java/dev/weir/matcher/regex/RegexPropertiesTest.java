package dev.weir.matcher.regex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.automata.syntax.ParsedPattern;
import dev.weir.automata.syntax.PatternException;
import dev.weir.automata.syntax.PatternParser;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RegexPropertiesTest {
    private static final int SUBJECTS = 8;
    private static final String PADDING = "a\n";

    private final List<RegexScratch> scratches = List.of(new RegexScratch(), new RegexScratch(true));

    @Property(tries = 2000, seed = "1")
    void capturesEqualTheSlowMatchersWithAndWithoutTheMemo(@ForAll long seed) throws PatternException {
        RandomRegexes random = new RandomRegexes(seed);
        String pattern = random.pattern();
        ParsedPattern parsed = PatternParser.parseWithGroups(pattern, Set.of());
        Regex regex = Regex.compile(parsed.root());
        for (int round = 0; round < SUBJECTS; round++) {
            String subject = random.subject();
            int start = Math.min(round % 3, subject.length());
            int[] expected =
                    new SlowMatcher(parsed.root(), subject.getBytes(ISO_8859_1), start).find(parsed.groupCount());
            byte[] padded = (PADDING + subject + PADDING).getBytes(ISO_8859_1);
            int from = PADDING.length();
            String example = pattern + " on '" + subject + "' from " + start;
            for (RegexScratch scratch : scratches) {
                RegexResult result = scratch.find(regex, padded, from, from + subject.length(), from + start);
                assertEquals(expected == null ? RegexResult.NO_MATCH : RegexResult.MATCH, result, example);
                if (expected != null) {
                    assertArrayEquals(expected, spans(scratch, parsed.groupCount(), from), example);
                }
            }
        }
    }

    @Property(tries = 500, seed = "2")
    void theMemoOfRoundsFindsTheSameMatchesWithinAnyLimitOnRetries(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int retries) throws PatternException {
        Random random = new Random(seed);
        List<String> bodies =
                List.of("a+", "a*", "a|aa", "a|b|ab", "(a)|b", "a+?", "\\1?a", "(?>a|ab)", "(?=(a+))a", "(b?)a");
        List<String> counts = List.of("+", "*", "+?", "{1,6}", "");
        StringBuilder pattern = new StringBuilder();
        for (int i = 0; i < 2; i++) {
            pattern.append('(')
                    .append(bodies.get(random.nextInt(bodies.size())))
                    .append(')');
            pattern.append(counts.get(random.nextInt(counts.size())));
        }
        pattern.append(List.of("-\\1$", "\\2-\\1b", "(?(2)-|b)$").get(random.nextInt(3)));
        Regex regex = Regex.compile(PatternParser.parse(pattern.toString(), Set.of()));
        for (int round = 0; round < SUBJECTS; round++) {
            byte[] subject = new byte[3 + random.nextInt(10)];
            for (int i = 0; i < subject.length; i++) {
                subject[i] = (byte) "aaaaab-".charAt(random.nextInt(7));
            }
            String example = pattern + " on " + new String(subject, ISO_8859_1);
            for (long limit : new long[] {retries, Backtracker.NO_LIMIT}) {
                assertEquals(
                        attempt(regex.plain(), subject, limit), attempt(regex.memoising(), subject, limit), example);
            }
        }
    }

    private static String attempt(RegexProgram program, byte[] subject, long retries) {
        Backtracker machine = new Backtracker();
        machine.subject.data = subject;
        machine.subject.to = subject.length;
        machine.load(program, Long.MAX_VALUE, retries);
        RegexResult result = machine.attempt(0);
        // A known failure is charged all at once, so it may be the last of a search that a plain one gives up within.
        return result == RegexResult.MATCH
                ? Arrays.toString(
                        Arrays.copyOf(machine.stack.registers, RegexProgram.groupRegister(program.groupCount + 1)))
                : "no match found";
    }

    private static int[] spans(RegexScratch scratch, int groupCount, int from) {
        int[] spans = new int[2 * groupCount + 2];
        for (int group = 0; group <= groupCount; group++) {
            spans[2 * group] = Math.max(scratch.start(group) - from, -1);
            spans[2 * group + 1] = Math.max(scratch.end(group) - from, -1);
        }
        return spans;
    }
}
