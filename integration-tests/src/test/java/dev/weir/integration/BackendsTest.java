package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weir.engine.base.Direction;
import dev.weir.engine.packet.TcpFlags;
import dev.weir.engine.testkit.TcpConversation;
import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on a device. Kernels run on whatever OpenCL offers, which in CI is PoCL. */
class BackendsTest {
    private static final String RULES = """
            alert tcp any any -> any any (content:"needle"; sid:1;)
            alert tcp any any -> any any (flow:to_client; content:"open"; content:"close"; distance:0; sid:2;)
            alert tcp-pkt any any -> any any (flow:to_server; content:"close"; nocase; sid:3;)
            alert udp any any -> any any (content:"open"; content:"needle"; distance:1; within:30; sid:4;)
            """;
    private static final List<String> WORDS = List.of("needle", "open", "close", "CLOSE", "nee", "dle", "-".repeat(40));

    @TempDir
    Path folder;

    @Test
    void everyBackendIsListedWithItsDevicesOrAReason() {
        Workbench.Outcome outcome = Workbench.run(List.of("backends"));
        String either = "(  device \\d+: .+\n)+  engines: .+\n|  cannot run: .+\n";
        assertTrue(
                outcome.out().matches("cpu\n  device 0: .+\ncuda\n(" + either + ")opencl\n(" + either + ")"),
                outcome.out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | --backend cuda --device 99      | --backend cuda cannot run:
            1 | --backend opencl --device -1    | --backend opencl cannot run:
            2 | --backend opencl --engine steam | choose from auto, dfa,
            2 | --engine nfa                    | need --backend
            """)
    void aBackendThatCannotRunEndsTheCommandWithOneLine(int status, String flags, String said) throws IOException {
        Workbench.Outcome outcome = new Workbench(folder).replay(RULES, new Traffic(), flags.split(" "));
        assertEquals(status, outcome.status());
        assertEquals(1, outcome.err().lines().count(), outcome.err());
        assertTrue(outcome.err().contains(said), outcome.err());
    }

    @Test
    void scanPrintsTheSameMatchesOnADevice() throws IOException {
        requireOpenCl();
        Workbench bench = new Workbench(folder);
        String patterns = bench.write("patterns", "needle.{1,9}open\nCLOSE[^-]*nee$\nopen(close)+dle\n");
        String data = bench.write("data", text(new Random(1), 40_000) + "CLOSEnee");
        Workbench.Outcome onDevice = Workbench.run(List.of("scan", "--backend", "opencl", "-f", patterns, data, data));
        assertEquals(Workbench.run(List.of("scan", "-f", patterns, data, data)).out(), onDevice.out());
        assertTrue(onDevice.out().contains(":2:") && onDevice.err().contains(" in 2 launches"), onDevice.err());
    }

    @Test
    void manyFlowsShareEachBatchAndRaiseTheSameAlertsWhateverIsGuessed() throws IOException {
        requireOpenCl();
        Workbench bench = new Workbench(folder);
        String yaml = bench.eveConfiguration("types: [stats]");
        bench.replay(RULES, interleavedTraffic(), "-c", yaml, "--threads", "1");
        String expected = bench.read("logs/fast.log");
        Files.delete(folder.resolve("logs/fast.log"));
        Workbench.Outcome outcome =
                bench.replay(RULES, interleavedTraffic(), "-c", yaml, "--threads", "2", "--backend", "opencl");

        assertEquals(expected, bench.read("logs/fast.log"));
        IntStream.rangeClosed(1, 4).forEach(sid -> assertTrue(expected.contains("[1:" + sid + ":"), "sid " + sid));
        assertTrue(outcome.err().contains("Device:"), outcome.err());
        List<JsonNode> stats = bench.records("stats");
        JsonNode device = stats.get(stats.size() - 1).at("/stats/detect/device");
        long used = device.path("payloads_used").asLong();
        assertTrue(used > 50 * device.path("batches").asLong(), device::toString);
        long missed = device.path("payloads_missed").asLong();
        assertTrue(missed > 0 && missed < used / 2, device::toString);
    }

    private static void requireOpenCl() {
        String listing = Workbench.run(List.of("backends")).out();
        assumeTrue(System.getenv("CI") != null || listing.contains("opencl\n  device"), "OpenCL has no device");
    }

    /** Words are cut across segments, and some segments are lost, sent again or rewritten. */
    private static Traffic interleavedTraffic() {
        Random random = new Random(1);
        Traffic traffic = new Traffic();
        List<TcpConversation> open = new ArrayList<>();
        for (int step = 0; step < 3_000; step++) {
            if (step % 100 == 0) {
                open.add(traffic.tcp(Traffic.CLIENT, 2_000 + step, Traffic.SERVER, 999)
                        .segmentSize(25)
                        .handshake());
            }
            TcpConversation talk = open.get(random.nextInt(open.size()));
            Direction direction = Direction.values()[random.nextInt(2)];
            String text = text(random, 1 + random.nextInt(3));
            switch (random.nextInt(20)) {
                case 0 -> talk.lose(direction, 3);
                case 1 ->
                    talk.segment(direction, TcpFlags.ACK, random.nextInt(99), text.getBytes(StandardCharsets.UTF_8));
                case 2, 3, 4 ->
                    traffic.udp(Traffic.CLIENT, 6_000 + step % 50, Traffic.SERVER, 9)
                            .toServer(text);
                case 5, 6, 7, 8, 9, 10 -> talk.toClient(text);
                case 11, 12, 13 -> talk.unacknowledged(direction, text);
                default -> talk.toServer(text);
            }
        }
        return traffic;
    }

    private static String text(Random random, int words) {
        return random.ints(words, 0, WORDS.size()).mapToObj(WORDS::get).collect(Collectors.joining());
    }
}
