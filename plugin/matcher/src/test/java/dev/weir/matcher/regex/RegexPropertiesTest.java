package dev.weir.matcher.regex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Node;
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
    void everyStyleFindsTheSameMatchesAndARememberedRoundCostsItsTolls(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int tolls) throws PatternException {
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
        Node root = PatternParser.parse(pattern.toString(), Set.of());
        Regex regex = Regex.compile(root);
        RegexProgram forgetful = withoutRounds(root);
        Translation translation = Translator.translate(regex.metered());
        for (int round = 0; round < SUBJECTS; round++) {
            byte[] subject = new byte[3 + random.nextInt(10)];
            for (int i = 0; i < subject.length; i++) {
                subject[i] = (byte) "aaaaab-".charAt(random.nextInt(7));
            }
            String example = pattern + " on " + new String(subject, ISO_8859_1);
            String plain = search(regex.plain(), null, subject, 0);
            assertEquals(plain, search(regex.memoising(), null, subject, 0), example);
            assertEquals(plain, search(regex.metered(), null, subject, Integer.MAX_VALUE), example);
            assertEquals(
                    search(forgetful, null, subject, tolls), search(regex.metered(), null, subject, tolls), example);
            assertEquals(
                    search(forgetful, null, subject, tolls),
                    search(regex.metered(), translation, subject, tolls),
                    example);
        }
    }

    @Property(tries = 1000, seed = "3")
    void aTranslationDoesWhatTheInterpreterDoes(@ForAll long seed, @ForAll @IntRange(max = 12) int tolls)
            throws PatternException {
        RandomRegexes random = new RandomRegexes(seed);
        String pattern = random.pattern();
        Regex regex = Regex.compile(PatternParser.parse(pattern, Set.of()));
        for (RegexProgram program : List.of(regex.plain(), regex.memoising(), regex.metered())) {
            Translation translation = Translator.translate(program);
            for (int round = 0; round < SUBJECTS; round++) {
                byte[] subject = random.subject().getBytes(ISO_8859_1);
                String example = pattern + " on " + new String(subject, ISO_8859_1);
                assertEquals(
                        search(program, null, subject, tolls), search(program, translation, subject, tolls), example);
                assertEquals(
                        search(regex.plain(), null, subject, 0),
                        search(program, translation, subject, Integer.MAX_VALUE),
                        example);
            }
        }
    }

    @Property(tries = 2000, seed = "4")
    void theOutlineAloneTellsWhetherThereIsAMatchOnlyWhereItIsRight(@ForAll long seed) throws PatternException {
        RandomRegexes random = new RandomRegexes(seed);
        String pattern = random.pattern();
        ParsedPattern parsed = PatternParser.parseWithGroups(pattern, Set.of());
        Regex regex = Regex.compile(parsed.root());
        regex.outline();
        for (int round = 0; round < SUBJECTS; round++) {
            String subject = random.subject();
            int[] match = new SlowMatcher(parsed.root(), subject.getBytes(ISO_8859_1), 0).find(parsed.groupCount());
            byte[] padded = (PADDING + subject + PADDING).getBytes(ISO_8859_1);
            RegexResult result =
                    scratches.get(0).test(regex, padded, PADDING.length(), padded.length - PADDING.length());
            assertEquals(match == null ? RegexResult.NO_MATCH : RegexResult.MATCH, result, pattern + " on " + subject);
        }
    }

    @Property(tries = 500, seed = "5")
    void capturesAreComparedAndRunsRecalledAsIfByteByByte(@ForAll long seed) {
        Random random = new Random(seed);
        Subject subject = new Subject();
        subject.data = new byte[80];
        subject.to = subject.data.length;
        subject.forgetRun();
        for (int i = 0; i < 4; i++) {
            subject.data[random.nextInt(subject.to)] = (byte) (1 + i % 2);
        }
        Assembler tables = new Assembler();
        int[] runSets = {tables.set(ByteSet.of(0)), tables.set(ByteSet.range(0, 1)), Assembler.ANY};
        boolean[] sets = tables.sets();
        for (int round = 0; round < 50; round++) {
            int one = random.nextInt(41);
            int other = random.nextInt(41);
            int length = random.nextInt(41);
            assertEquals(
                    Arrays.equals(subject.data, one, one + length, subject.data, other, other + length),
                    subject.equal(one, other, length));
            int set = runSets[round / 5 % runSets.length];
            assertEquals(
                    subject.runEnd(sets, set, one + other, subject.to), subject.wholeRunEnd(sets, set, one + other));
        }
    }

    /** The metered program, with a jump over each consultation of the memo of rounds. */
    private static RegexProgram withoutRounds(Node root) {
        RegexProgram program = ProgramCompiler.compile(root, RegexProgram.Style.METERED);
        int[] code = program.code;
        for (int at = 0, next; at < code.length; at = next) {
            next = at + Opcode.length(code, at);
            if (code[at] == Opcode.ROUND) {
                code[at] = Opcode.JUMP;
                code[at + 1] = next;
            }
        }
        return program;
    }

    /** Tries every start, in the interpreter if there is no translation. */
    private static String search(RegexProgram program, Translation translation, byte[] subject, int tolls) {
        Backtracker machine = new Backtracker();
        machine.subject.data = subject;
        machine.subject.to = subject.length;
        machine.load(program, Long.MAX_VALUE, tolls);
        RegexResult result = RegexResult.NO_MATCH;
        for (int start = 0; start <= subject.length && result == RegexResult.NO_MATCH; start++) {
            result = translation == null ? machine.attempt(start) : translation.attempt(machine, start);
        }
        int[] groups = Arrays.copyOf(machine.stack.registers, RegexProgram.groupRegister(program.groupCount + 1));
        for (int group = 0; group <= program.groupCount; group++) {
            groups[RegexProgram.groupRegister(group) + RegexProgram.OPENED_OFFSET] = 0;
        }
        return result == RegexResult.MATCH ? Arrays.toString(groups) : result.name();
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
