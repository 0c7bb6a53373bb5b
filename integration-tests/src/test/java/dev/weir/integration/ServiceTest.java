package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.engine.base.Digest;
import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launched command as a daemon and as a queue of capture files, and with the tools that operators run. */
class ServiceTest {
    private static final String RULE = "alert udp any any -> any any (msg:\"hello\"; content:\"hello\"; sid:1;)\n";

    @TempDir
    Path folder;

    private Workbench bench;
    private String capture;

    @BeforeEach
    void writeInputs() throws IOException {
        bench = new Workbench(folder);
        bench.write("test.rules", RULE);
        Traffic traffic = new Traffic();
        traffic.udp(9).toServer("hello");
        capture = traffic.write(folder.resolve("test.pcap")).toString();
    }

    @Test
    void aBadFileInTheQueueFailsAlone() throws IOException {
        try (Engine weir = queue()) {
            submit(weir, capture, "first");
            submit(weir, bench.write("bad.pcap", "not a capture, but long enough for one"), "bad");
            submit(weir, capture, "second");
            JsonNode missing = weir.ask("pcap-file", "filename", bench.path("absent"), "output-dir", bench.path(""));
            assertEquals("NOK", missing.path("return").asText());
            awaitIdle(weir);
            assertEquals(1, bench.read("first/fast.log").lines().count());
            assertEquals(bench.read("first/eve.json"), bench.read("second/eve.json"));
            assertTrue(weir.said().contains("bad.pcap"), weir.said());
            assertEquals(1, weir.message("dump-counters").at("/decoder/pkts").asInt());
        }
    }

    @Test
    void aFailedReloadKeepsTheOldRulesAndAGoodOneReplacesThem() throws IOException {
        try (Engine weir = queue()) {
            bench.write("test.rules", "alert udp broken\n");
            assertEquals("NOK", weir.ask("reload-rules").path("return").asText());
            Files.delete(folder.resolve("test.rules"));
            assertEquals("NOK", weir.ask("reload-rules").path("return").asText());
            submit(weir, capture, "old");
            awaitIdle(weir);
            bench.write("test.rules", RULE.replace("sid:1", "sid:2") + "alert udp broken\n");
            assertEquals("done", weir.message("reload-rules").asText());
            assertEquals(1, weir.message("ruleset-stats").at("/0/rules_failed").asInt());
            assertEquals(2, weir.message("ruleset-failed-rules").at("/0/line").asInt());
            submit(weir, capture, "new");
            awaitIdle(weir);
            assertTrue(bench.read("old/fast.log").contains("[1:1:0]"));
            assertTrue(bench.read("new/fast.log").contains("[1:2:0]"));
        }
    }

    /** Debian packages this client only together with Suricata, so even CI may lack it. */
    @Test
    void suricatascDrivesTheQueue() throws IOException {
        assumeTrue(Programs.isInstalled("suricatasc"), "suricatasc is not installed");
        try (Engine weir = queue()) {
            Files.createDirectory(folder.resolve("out"));
            assertTrue(
                    suricatasc("pcap-file " + capture + " " + bench.path("out")).contains("Successfully added"));
            awaitIdle(weir);
            assertTrue(bench.read("out/fast.log").contains("hello"));
            for (String command : List.of(
                    "reload-rules",
                    "ruleset-reload-nonblocking",
                    "ruleset-stats",
                    "ruleset-reload-time",
                    "pcap-file-list",
                    "dump-counters",
                    "iface-list",
                    "conf-get outputs.0.fast.enabled",
                    "shutdown")) {
                assertTrue(suricatasc(command).contains("\"OK\""), command);
            }
            assertEquals(0, weir.awaitExit());
        }
    }

    @Test
    void aDaemonFailsInTheForegroundOrRunsUntilItIsStopped() throws IOException {
        List<String> command = queueCommand("-D", "--pidfile", bench.path("pid"));
        assertEquals(0, Programs.run(new ProcessBuilder(command)).status());
        ProcessHandle daemon = daemon();
        try {
            Workbench.Outcome second = Programs.run(new ProcessBuilder(command));
            assertEquals(1, second.status());
            assertTrue(second.err().contains("process " + daemon.pid() + " is still running"), second.err());
            daemon.destroy();
            Programs.await("the pid file to go", () -> !Files.exists(folder.resolve("pid")));
            assertFalse(Files.exists(Engine.socketIn(folder)));
        } finally {
            daemon.destroyForcibly();
        }
    }

    @Test
    void logrotateMovesTheLogsOfALiveDaemonWithThePackagedFile() throws IOException {
        Programs.need("logrotate", "bash");
        String rotation = Files.readString(Path.of("../adapters/cli/src/package/weir.logrotate"))
                .replace("/var/log/suricata", bench.path("logs"))
                .replace("/run/suricata.pid", bench.path("pid"));
        try (Hosts hosts = Programs.hosts()) {
            List<String> command = hosts.onServer("nohup");
            command.addAll(queueCommand("-D", "--pidfile", bench.path("pid"), "-i", "lo"));
            command.addAll(List.of("--set", "logging.outputs.0.file.enabled=yes"));
            Programs.output(command);
            ProcessHandle daemon = daemon();
            try {
                List<String> hello = hosts.onServer("bash", "-c", "echo hello >/dev/udp/127.0.0.1/9");
                Programs.output(hello);
                Programs.await("an alert", () -> bench.read("logs/eve.json").contains("hello"));
                Programs.output("logrotate", "-f", "-s", bench.path("state"), bench.write("rotation", rotation));
                // Unlike the other logs, this one is opened again only at the signal.
                Programs.await("the signal", () -> Files.exists(folder.resolve("logs/suricata.log")));
                Programs.output(hello);
                Path fresh = folder.resolve("logs/eve.json");
                Programs.await("a new alert", () -> Files.exists(fresh) && Files.size(fresh) > 0);
                assertEquals(1, bench.read("logs/eve.json.1").lines().count());
            } finally {
                daemon.destroyForcibly();
            }
        }
    }

    @Test
    void suricataUpdateTestsItsRulesWithWeirAndBacksOutOfBrokenOnes() throws IOException {
        Programs.need("suricata-update");
        String local = bench.write("local.rules", RULE + "alert ssh any any -> any any (msg:\"off\"; sid:2;)\n");
        // With no source of its own it would want ET Open, so it gets an empty one that is in its cache already.
        String source = "file:///empty.rules";
        String sources = bench.write("update.yaml", "sources: ['" + source + "']");
        Path cache = Files.createDirectories(folder.resolve("data/update/cache"));
        byte[] name = source.getBytes(StandardCharsets.UTF_8);
        Files.createFile(cache.resolve(new String(Digest.MD5.hexOf(name), StandardCharsets.US_ASCII) + "-empty.rules"));
        try (Hosts hosts = Programs.hosts()) {
            List<String> update = hosts.onServer("suricata-update", "--offline", "--local", local);
            update.addAll(List.of("--data-dir", bench.path("data"), "--config", sources));
            update.addAll(List.of("--suricata-conf", bench.write("suricata.yaml", """
                    detect: {rule-cache: {enabled: no}}
                    app-layer: {protocols: {ssh: {enabled: no}, tls: {enabled: yes}}}
                    """)));
            Path link = Files.createSymbolicLink(folder.resolve("suricata"), Path.of(Programs.launcher()));
            update.addAll(List.of("--suricata", link.toString(), "--no-reload"));
            String said = Programs.output(update);
            assertTrue(said.contains("Found Suricata version 8.0.8") && said.contains("Testing with"), said);
            String merged = bench.read("data/rules/suricata.rules");
            assertTrue(merged.contains(RULE) && merged.contains("# alert ssh"), merged);
            bench.write("local.rules", RULE.replace("content", "contnet").replace("sid:1", "sid:3"));
            assertEquals(
                    1,
                    Programs.run(new ProcessBuilder(update).redirectErrorStream(true))
                            .status());
            assertEquals(merged, bench.read("data/rules/suricata.rules"));
        }
    }

    @Test
    void feverReadsOurSocketAndForwardsTheAlerts() throws IOException {
        Programs.need("fever");
        try (Hosts hosts = Programs.hosts();
                ServerSocketChannel onward = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            onward.bind(UnixDomainSocketAddress.of(bench.path("onward")));
            List<String> command = hosts.onServer("fever", "run", "--dummy", "--in-socket", bench.path("eve"));
            command.addAll(List.of("--out-socket", bench.path("onward"), "--mgmt-socket", bench.path("manage")));
            Process fever = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("fever.log").toFile())
                    .start();
            try {
                Programs.await("fever's socket", () -> Files.exists(folder.resolve("eve")));
                String yaml = bench.eveConfiguration(
                        "filetype: unix_stream, filename: " + bench.path("eve") + ", types: [alert, flow]");
                Traffic traffic = new Traffic();
                traffic.udp(9).toServer("hello");
                assertEquals(0, bench.replay(RULE, traffic, "-c", yaml).status());
                ByteBuffer forwarded = ByteBuffer.allocate(1 << 16);
                try (SocketChannel reader = onward.accept()) {
                    reader.configureBlocking(false);
                    Programs.await("the forwarded alert", () -> reader.read(forwarded) > 0);
                }
                JsonNode alert = new ObjectMapper().readTree(forwarded.array(), 0, forwarded.position());
                assertEquals("hello", alert.at("/alert/signature").asText());
            } finally {
                fever.destroyForcibly();
            }
        }
    }

    private List<String> queueCommand(String... flags) {
        List<String> command = new ArrayList<>(List.of(Programs.launcher(), "-S", bench.path("test.rules")));
        command.addAll(List.of("--unix-socket=" + Engine.socketIn(folder), "-l", bench.path("logs")));
        command.addAll(List.of("--set", "detect.rule-cache.enabled=no"));
        command.addAll(List.of(flags));
        return command;
    }

    private Engine queue() throws IOException {
        return Engine.start(new ProcessBuilder(queueCommand()), folder);
    }

    private ProcessHandle daemon() throws IOException {
        return ProcessHandle.of(Long.parseLong(bench.read("pid").strip())).orElseThrow();
    }

    private void submit(Engine weir, String file, String logs) throws IOException {
        Files.createDirectory(folder.resolve(logs));
        weir.message("pcap-file", "filename", file, "output-dir", bench.path(logs));
    }

    private static void awaitIdle(Engine weir) throws IOException {
        weir.await(
                "the queue",
                () -> weir.message("pcap-file-number").asInt() == 0
                        && weir.message("pcap-current").asText().equals("None"));
    }

    private String suricatasc(String command) throws IOException {
        return Programs.output(
                "suricatasc", "-c", command, Engine.socketIn(folder).toString());
    }
}
