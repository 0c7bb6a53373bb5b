package dev.weir.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
    private static final String PAPERS_EXAMPLE = "ab.*cd.*mn\nef.*gh.*uv\n";

    @TempDir
    private Path folder = Path.of("");

    @Test
    void fremeCutsThePapersExampleDownToThirteenStates() throws IOException {
        String table = bench("freme", file(PAPERS_EXAMPLE));
        assertTrue(table.contains("| 2 | 13 states in 1,"), table);
    }

    @Test
    void nearlyEveryByteLeavesALiteralsDfaInOneState() throws IOException {
        assertTrue(bench("aggregation", file("ab\n")).contains("| 1 | 3 | 1.00 | 1.00 |"));
    }

    @Test
    void everyScanAgreesWithTheSequentialOne() throws IOException {
        String data = file("ab ef cd gh mn uv ".repeat(3000));
        assertTrue(bench("pararegex", "--rounds=1", "--data", data, file(PAPERS_EXAMPLE))
                .contains("| D²FA |"));
    }

    @Test
    void twoGroupsKeepTwoGapsApart() throws IOException {
        assertTrue(bench("grouping", "--groups=2", file(PAPERS_EXAMPLE)).contains("| 2 | 14 in "));
    }

    private String file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "bench", ".txt"), text)
                .toString();
    }

    private static String bench(String... args) {
        StringWriter text = new StringWriter();
        PrintWriter writer = new PrintWriter(text);
        assertEquals(0, Bench.commandLine().setOut(writer).setErr(writer).execute(args), text::toString);
        return text.toString();
    }
}
