package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExampleTest {
    private static final Path CAPTURE = Path.of("../examples/example.pcap");

    @Test
    void theCaptureIsWhatItsGeneratorMakes() throws IOException {
        assertArrayEquals(ExampleCapture.traffic().pcap(), Files.readAllBytes(CAPTURE));
    }

    @Test
    void theBuiltCommandPrintsTheReadmesAlertsFromStandardInput(@TempDir Path folder) throws Exception {
        ProcessBuilder command = new ProcessBuilder(
                        System.getProperty("weir.launcher"),
                        "-S",
                        "../examples/example.rules",
                        "-r",
                        "-",
                        "-l",
                        "" + folder)
                .redirectInput(CAPTURE.toFile())
                .redirectErrorStream(true);
        command.environment().put("TZ", "UTC");
        command.environment().put("XDG_CACHE_HOME", folder.toString());
        Process weir = command.start();
        String said = new String(weir.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, weir.waitFor(), said);
        assertTrue(said.contains("6 active, 0 turned off, 0 failed"), said);

        List<String> alerts = Files.readAllLines(folder.resolve("fast.log"));
        List<String> sids = alerts.stream().map(line -> line.split(":")[3]).toList();
        assertEquals(List.of("1000001", "1000002", "1000003", "1000004", "1000005", "1000006"), sids);
        assertTrue(Files.readString(Path.of("../README.md")).contains(alerts.get(0)), alerts.get(0));
    }
}
