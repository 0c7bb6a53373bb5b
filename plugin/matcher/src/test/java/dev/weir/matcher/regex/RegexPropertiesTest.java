package dev.weir.matcher.regex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.automata.syntax.ParsedPattern;
import dev.weir.automata.syntax.PatternException;
import dev.weir.automata.syntax.PatternParser;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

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

    private static int[] spans(RegexScratch scratch, int groupCount, int from) {
        int[] spans = new int[2 * groupCount + 2];
        for (int group = 0; group <= groupCount; group++) {
            spans[2 * group] = Math.max(scratch.start(group) - from, -1);
            spans[2 * group + 1] = Math.max(scratch.end(group) - from, -1);
        }
        return spans;
    }
}
