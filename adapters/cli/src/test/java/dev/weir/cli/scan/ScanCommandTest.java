package dev.weir.cli.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.cli.Main;
import dev.weir.cli.base.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScanCommandTest {
    private record Outcome(int status, String out, String err) {}

    private final Path folder;

    ScanCommandTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @Test
    void printsFilePatternLineAndEndOffset() throws IOException {
        String data = write("data", "ab\ncd abcd");
        Outcome outcome = scan("# comment\nab.*cd\n\ncd$\n", data);
        assertEquals(new Outcome(0, data + ":2:5\n" + data + ":2:10\n" + data + ":4:10\n", ""), outcome);
    }

    @Test
    void printsJsonLinesWithTheNameEscaped() throws IOException {
        Outcome outcome = scan("abc", "--json", write("a\"b", "abc"));
        assertEquals("{\"file\":\"" + folder + "/a\\\"b\",\"pattern\":1,\"end\":3}\n", outcome.out());
    }

    @Test
    void countsOverAllFilesAndNoMatchSpansTwo() throws IOException {
        assertEquals(
                "2\n",
                scan("abc", "--count", write("one", "abc ab"), write("two", "c abc"))
                        .out());
    }

    @Test
    void anyNumberOfThreadsPrintsTheSame() throws IOException {
        String data = write("data", ("start" + "-".repeat(Input.BLOCK / 2 - 9) + "stop!").repeat(20));
        String patterns = "start[^!]*stop\n-stop!start-\n";
        Outcome alone = scan(patterns, "--threads", "1", data);
        assertEquals(39, alone.out().lines().count());
        assertEquals(alone, scan(patterns, "--threads", "4", data));
    }

    @Test
    void aBadPatternGetsItsLineAndACaretAndTheRestStillScan() throws IOException {
        Outcome outcome = scan("abc\nab)c\nx*\n", "--count", write("data", "abc"));
        assertEquals(1, outcome.status());
        assertEquals("1\n", outcome.out());
        assertTrue(outcome.err().contains("patterns:2:3: "), outcome.err());
        assertTrue(outcome.err().contains("  ab)c\n    ^\n"), outcome.err());
        assertTrue(outcome.err().contains("patterns:3:1: the pattern can match the empty string"), outcome.err());
    }

    @Test
    void aMissingFileIsNamedAndTheOthersAreStillScanned() throws IOException {
        Outcome outcome = scan("abc", "--count", folder.resolve("absent").toString(), write("data", "abc"));
        assertEquals(1, outcome.status());
        assertEquals("1\n", outcome.out());
        assertTrue(outcome.err().contains("absent"), outcome.err());
    }

    @Test
    void aByteOrderMarkAndWindowsLineEndsAreNoPartOfAPattern() throws IOException {
        assertEquals(
                "2\n",
                scan("\uFEFFabc\r\nbc\r\n", "--count", write("data", "abc")).out());
    }

    @Test
    void aSpaceAtTheEndOfALineCountsAndIsPointedOut() throws IOException {
        Outcome outcome = scan("abc \n", "--count", write("data", "abc abc"));
        assertEquals("1\n", outcome.out());
        assertTrue(outcome.err().contains("patterns:1: the space at the end"), outcome.err());
    }

    @Test
    void anUnknownBackendIsAUsageError() throws IOException {
        Outcome outcome = scan("abc", "--backend", "abacus", write("data", "abc"));
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().contains("cpu"), outcome.err());
    }

    private Outcome scan(String patterns, String... more) throws IOException {
        List<String> args = new ArrayList<>(List.of("scan", "-f", write("patterns", patterns)));
        args.addAll(List.of(more));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(
                new PrintStream(out, true, StandardCharsets.UTF_8), new PrintStream(err, true, StandardCharsets.UTF_8));
        int status = Main.run(terminal, args.toArray(String[]::new));
        return new Outcome(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }
}
