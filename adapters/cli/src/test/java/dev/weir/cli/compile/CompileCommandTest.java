package dev.weir.cli.compile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.cli.Main;
import dev.weir.cli.base.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompileCommandTest {
    private static final String TWO_PATTERNS = "ab.*cd.*mn\nef.*gh.*uv\n";

    @TempDir
    private Path folder = Path.of("");

    @Test
    void reportsSegmentsGroupsAndStates() throws IOException {
        assertHolds(compile(0, TWO_PATTERNS, "--no-filters"), "segments 6 ", "groups 1 ", "states 13 ", "D2FAs: 0");
    }

    @Test
    void flagsSetTheNumberOfGroupsAndTheirMemory() throws IOException {
        assertHolds(compile(0, TWO_PATTERNS, "--no-cut", "--groups=2", "--dfa-memory=0"), "groups 2 ", "D2FAs: 2");
    }

    @Test
    void aPatternThatExplodesAloneHeadsTheList() throws IOException {
        String report = compile(0, "plain\nab.*cd.*ef\na.{30}b\n");
        assertHolds(report, "pattern\n 3 >4096 - a.{30}b\n 2 7 ");
    }

    @Test
    void drawsASmallAutomatonWithItsBytesEscaped() throws IOException {
        assertHolds(compile(0, "a\"\n", "--dot"), "digraph weir {", "[label=\"\\\\x22\"]", "doublecircle");
    }

    @Test
    void refusesToDrawALargeOne() throws IOException {
        assertHolds(compile(1, "(ab|cd){80}\n", "--dot", "--no-cut"), "--dot draws at most 200 states");
    }

    @Test
    void aBadPatternFailsTheCommandButNotTheOthers() throws IOException {
        assertHolds(compile(1, "good\nba(d\n"), ":2:3: missing ')'", "patterns 1\n");
    }

    @Test
    void aFlagOutOfRangeIsAUsageError() throws IOException {
        assertHolds(compile(2, TWO_PATTERNS, "--max-states=0"), "--max-states must be from 1");
    }

    @Test
    void rulesAreCompiledIntoTheCache() throws IOException {
        Path rules = Files.writeString(
                folder.resolve("a.rules"), "alert udp any any -> any any (content:\"marker\"; sid:1;)");
        String[] args = {"compile", "-S", rules.toString(), "--set", "detect.rule-cache.path=" + folder};

        assertHolds(run(0, args), "rules 1 compiled now", "segments 1 ");
        assertHolds(run(0, args), "rules 1 found in the cache");
    }

    private static void assertHolds(String output, String... parts) {
        for (String part : parts) {
            assertTrue(output.contains(part), () -> "no '" + part + "' in:\n" + output);
        }
    }

    private String compile(int status, String patterns, String... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("patterns.re"), patterns);
        List<String> args = new ArrayList<>(List.of("compile", "-f", file.toString()));
        args.addAll(List.of(flags));
        return run(status, args.toArray(String[]::new));
    }

    /** Returns both streams together, with each run of spaces as one. */
    private static String run(int status, String... args) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(bytes, true, UTF_8);
        assertEquals(status, Main.run(new Terminal(stream, stream), args));
        return bytes.toString(UTF_8).replaceAll(" +", " ");
    }
}
