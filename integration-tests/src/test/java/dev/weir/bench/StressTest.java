package dev.weir.bench;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.integration.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The benchmark fails by itself if it runs out of memory or an ordinary flow does not alert. */
class StressTest {
    @ParameterizedTest
    @ValueSource(strings = {"", " --as-file"})
    void fullTablesShedAndCountAndOrdinaryFlowsStillAlert(String source) throws IOException {
        String table = stress("--set=flow.memcap=1mb --set=defrag.memcap=1mb --set=stream.reassembly.memcap=32mb"
                + source + " HALF_OPEN FRAGMENTS GAPS");

        for (String counter : List.of("flow.memcap", "defrag.max_trackers_reached", "flow.shed.reassembly")) {
            assertTrue(table.contains(counter), table);
        }
    }

    @ParameterizedTest
    @CsvSource({"-Xmx96m, ''", "-Xmx128m, ' --as-file'"})
    void whatParsersHoldCannotFillTheHeap(String heap, String source) throws IOException {
        String table = bench(heap, "stress --clients=4000 BOMBS UPLOADS CERTIFICATES" + source);

        assertTrue(table.matches("(?s)(.*flow.shed.heap){3}.*"), table);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --as-file"})
    void handshakesOutliveAHeapThatIsShortAgainAndAgain(String source) throws IOException {
        String table = bench("-Xmx192m", "soak --pace=1000000 --clients=12000" + source);

        assertTrue(table.contains("flow.shed.heap"), table);
    }

    private static String stress(String arguments) throws IOException {
        return bench("-Xmx96m", "stress --clients=4000 " + arguments);
    }

    private static String bench(String heap, String arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                heap,
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Bench.class.getName()));
        command.addAll(List.of(arguments.split(" ")));
        return Programs.output(command);
    }
}
