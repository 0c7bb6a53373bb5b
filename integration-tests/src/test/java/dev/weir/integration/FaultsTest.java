package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.weir.engine.testkit.TcpConversation;
import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the machine does to a run: a full disk, a kill, a second process, a clock that jumps. */
class FaultsTest {
    private static final String RULE = "alert udp any any -> any any (content:\"ping\"; sid:1;)";
    private static final int PINGS = 2000;

    private Workbench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        bench = new Workbench(folder);
    }

    @Test
    void aFullDiskLeavesWholeRecordsAndCountsTheRest() throws IOException {
        String logs = Files.createDirectory(bench.folder().resolve("logs")).toString();
        try {
            Programs.output("mount", "-t", "tmpfs", "-o", "size=100k", "weir-test", logs);
        } catch (IOException e) {
            abort("a small file system cannot be mounted: " + e.getMessage());
        }
        try {
            Workbench.Outcome outcome = bench.replay(RULE, pings(PINGS));

            String said = outcome.out() + outcome.err();
            Matcher lost = Pattern.compile("([\\d,]+) records could not be written to \\S+eve.json")
                    .matcher(said);
            assertTrue(lost.find(), said);
            assertEquals(
                    PINGS,
                    bench.records("alert").size()
                            + Integer.parseInt(lost.group(1).replace(",", "")));
            assertEquals(1, outcome.status());
        } finally {
            Programs.output("umount", logs);
        }
    }

    @Test
    void aRestartAfterAKillFindsNoHalfRecord() throws IOException {
        Path eve = bench.folder().resolve("logs/eve.json");
        Process process = start("logs", "-");
        try {
            process.getOutputStream().write(pings(10 * PINGS).pcap());
            process.getOutputStream().flush();
            Programs.await("records", () -> Files.exists(eve) && Files.size(eve) > 0);
        } finally {
            process.destroyForcibly().onExit().join();
        }
        // A kill tears a write only now and then, so the tear is made certain.
        Files.writeString(eve, "{\"timestamp\":\"20", StandardOpenOption.APPEND);
        long before = Files.readString(eve).chars().filter(c -> c == '\n').count();

        Workbench.Outcome outcome = bench.replay(RULE, pings(1));

        assertEquals(before + 1, bench.records("alert").size());
        assertTrue((outcome.out() + outcome.err()).contains("left unfinished"), outcome::toString);
    }

    @Test
    void twoProcessesShareAColdCache() throws IOException {
        String capture = pings(3).write(bench.folder().resolve("pings.pcap")).toString();
        List<Process> processes = List.of(start("one", capture), start("two", capture));

        assertEquals(
                List.of(0, 0),
                processes.stream().map(each -> each.onExit().join().exitValue()).toList());
        assertEquals(3, bench.read("one/fast.log").lines().count());
        assertEquals(bench.read("one/fast.log"), bench.read("two/fast.log"));
        assertEquals(1, bench.folder().resolve("cache").toFile().list().length);
    }

    @ParameterizedTest
    @ValueSource(longs = {-1_000_000_000, -3600, 3600, 400_000_000})
    void flowsAfterAClockJumpStillAlert(long seconds) throws Exception {
        Traffic traffic = pings(PINGS).pause(seconds);
        TcpConversation tcp = traffic.tcp(80).handshake().toServer("GET /ad");
        for (int i = 0; i < 10 * PINGS; i++) {
            traffic.udp(Traffic.CLIENT, 1, Traffic.SERVER, 9).toServer("ping");
        }
        tcp.toServer("min HTTP/1.1\r\n\r\n");

        assertEquals(
                List.of(2),
                Detections.sids("alert http any any -> any any (http.uri; content:\"/admin\"; sid:2;)", traffic));
    }

    private Process start(String logs, String capture) throws IOException {
        Path rules = bench.folder().resolve("shared.rules");
        if (Files.notExists(rules)) {
            Files.writeString(rules, RULE);
        }
        List<String> command = new ArrayList<>(List.of(Programs.launcher(), "-S", rules.toString(), "-r", capture));
        command.addAll(List.of("-l", bench.path(logs), "--set", "detect.rule-cache.path=" + bench.path("cache")));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(bench.folder().resolve(logs + ".said").toFile())
                .start();
    }

    private static Traffic pings(int count) {
        Traffic traffic = new Traffic();
        for (int i = 0; i < count; i++) {
            traffic.udp(9).toServer("ping");
        }
        return traffic;
    }
}
