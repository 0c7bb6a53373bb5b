package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launched command watches the link between two test hosts, where real clients talk to a real web server. */
class LiveTest {
    private static final String RULE =
            "alert http any any -> any any (msg:\"probe\"; http.uri; content:\"/probe\"; sid:1;)\n";
    /** It says when it listens. The stock server would look its own name up. */
    private static final String WEB_SERVER = """
            import http.server, socketserver, sys
            server = socketserver.ThreadingTCPServer((sys.argv[1], 80), http.server.SimpleHTTPRequestHandler)
            print(flush=True)
            server.serve_forever()""";
    /** Holds one connection open half way through a request, and makes whole ones until its input ends. */
    private static final String BUSY_CLIENT = """
            import http.client, select, socket, sys
            held = socket.create_connection((sys.argv[1], 80))
            held.sendall(b'GET /pro')
            print(flush=True)
            count = 1
            while not select.select([sys.stdin], [], [], 0.005)[0]:
                connection = http.client.HTTPConnection(sys.argv[1])
                connection.request('GET', '/probe')
                connection.getresponse().read()
                count += 1
            held.sendall(b'be HTTP/1.0\\r\\n\\r\\n')
            held.makefile('rb').read()
            print(count)""";

    private static final int RELOADS = 20;

    @TempDir
    Path folder;

    private Workbench bench;
    private Hosts hosts;
    private Process webServer;

    @BeforeEach
    void startHosts() throws IOException {
        Programs.need("ip", "curl", "python3");
        bench = new Workbench(folder);
        bench.write("test.rules", RULE);
        hosts = Programs.hosts();
        webServer = python(hosts.onServer("python3", "-c", WEB_SERVER, Traffic.SERVER));
    }

    @AfterEach
    void stopHosts() {
        if (webServer != null) {
            webServer.destroy();
        }
        if (hosts != null) {
            hosts.close();
        }
    }

    @Test
    void anAlertIsLoggedWithinASecondAndQuietFlowsTimeOut() throws IOException {
        try (Engine weir = watch("-i", Hosts.SERVER_LINK, "--set", "flow-timeouts.tcp.closed=1")) {
            // The best of three, so that a busy machine does not fail the test.
            long quickest = Long.MAX_VALUE;
            for (int alerts = 1; alerts <= 3; alerts++) {
                long began = System.nanoTime();
                probe(weir, alerts);
                quickest = Math.min(quickest, System.nanoTime() - began);
            }
            assertTrue(quickest < TimeUnit.SECONDS.toNanos(1), quickest + " ns");
            JsonNode alert = bench.records("alert").get(0);
            assertEquals(Hosts.SERVER_LINK, alert.path("in_iface").asText());
            assertEquals(Traffic.CLIENT, alert.path("src_ip").asText());
            weir.await("the flows to time out", () -> count("flow") == 3);
            JsonNode link = weir.message("iface-stat", "iface", Hosts.SERVER_LINK);
            assertTrue(link.path("pkts").asInt() > 0 && link.path("drop").asInt() == 0, link.toString());
        }
    }

    @Test
    void aLinkThatGoesDownOrVanishesIsPickedUpAgainWithoutRoot() throws IOException {
        assumeTrue(System.getProperty("user.name").equals("root"), "only root can become another user");
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        try (Engine weir = watch("--af-packet=" + Hosts.SERVER_LINK, "--user=940", "--group=941")) {
            String status = Files.readString(Path.of("/proc/" + weir.process().pid() + "/status"));
            assertTrue(status.contains("Uid:\t940\t940\t940\t940\nGid:\t941\t941\t941\t941"), status);
            hosts.configureServer("link set " + Hosts.SERVER_LINK + " down");
            hosts.configureServer("link set " + Hosts.SERVER_LINK + " up");
            probe(weir, 1);
            hosts.configureServer("link delete " + Hosts.SERVER_LINK);
            weir.await("the loss", () -> weir.said().contains("waiting for it to come back"));
            hosts.connect();
            weir.await("the return", () -> weir.said().contains("capturing again"));
            probe(weir, 2);
            assertEquals(940, Files.getAttribute(folder.resolve("logs/eve.json"), "unix:uid"));
        }
    }

    @Test
    void theConfigurationNamesInterfacesAndTheirFilters() throws IOException {
        String links = bench.write("links.yaml", """
                af-packet:
                - {interface: lo, bpf-filter: udp}
                - {interface: server0}
                - {interface: default, bpf-filter: tcp port 80}
                """);
        try (Engine weir = watch("--include", links, "--af-packet")) {
            assertEquals(
                    "[\"lo\",\"server0\"]",
                    weir.message("iface-list").path("ifaces").toString());
            Programs.output(hosts.onServer("curl", "-sS", "--noproxy", "*", Traffic.SERVER + "/probe-on-loopback"));
            Programs.output(request());
            weir.signal("TERM");
            assertEquals(0, weir.awaitExit());
            assertEquals(1, count("alert"));
            assertEquals(1, count("flow"));
            assertTrue(weir.said().contains("lo: 0 packets"), weir.said());
        }
    }

    @Test
    void packetsThatTheKernelDropsAreCountedAndShown() throws IOException {
        Files.write(folder.resolve("large"), new byte[8 << 20]);
        try (Engine weir = watch("--pcap=" + Hosts.SERVER_LINK, "--pcap-buffer-size=1mb", "tcp")) {
            weir.signal("STOP");
            Programs.output(hosts.onClient("curl", "-sS", "--noproxy", "*", Traffic.SERVER + "/large"));
            weir.signal("CONT");
            assertEquals("Closing Suricata", weir.message("shutdown").asText());
            assertEquals(0, weir.awaitExit());
            assertTrue(weir.said().contains("packets were dropped by the kernel"), weir.said());
        }
    }

    @Test
    void twentyReloadsUnderTrafficLoseNoAlertAndNoMemory() throws IOException {
        try (Engine weir = watch("-i", Hosts.SERVER_LINK)) {
            Process client = python(hosts.onClient("python3", "-c", BUSY_CLIENT, Traffic.SERVER));
            for (int round = 1; round <= RELOADS; round++) {
                bench.write("test.rules", RULE + ballast(round));
                weir.signal("USR2");
                int due = round;
                weir.await("reload " + round, () -> heapAfterEachReload().size() == due);
            }
            client.getOutputStream().close();
            int requests = Integer.parseInt(client.inputReader().readLine());
            assertEquals(
                    1001, weir.message("ruleset-stats").at("/0/rules_loaded").asInt());
            weir.signal("TERM");
            assertEquals(0, weir.awaitExit());
            assertEquals(requests, count("alert"));
            List<Integer> mebibytes = heapAfterEachReload();
            assertTrue(mebibytes.get(RELOADS - 1) <= mebibytes.get(4) + 6, mebibytes.toString());
        }
    }

    @Test
    void aMissingInterfacePrivilegeOrLibraryIsNamedWithItsRemedy() throws IOException {
        String weir = Programs.launcher();
        assertFails("--list-interfaces names them", weir, "-i", "absent0");
        assertFails("CAP_NET_RAW", "setpriv", "--bounding-set=-net_raw", weir, "-i", "lo");
        assertFails("install it", "env", "WEIR_JAVA_OPTS=-Dorg.pcap4j.core.pcapLibName=absent", weir, "-i", "lo");
        assertFails("BPF filter 'prot 80'", weir, "-i", "lo", "prot", "80");
        assertTrue(Programs.output(hosts.onServer(weir, "--list-interfaces")).contains(Traffic.SERVER));
    }

    private void assertFails(String remedy, String... command) throws IOException {
        Workbench.Outcome outcome =
                Programs.run(new ProcessBuilder(hosts.onServer(command)).directory(folder.toFile()));
        assertEquals(1, outcome.status());
        assertTrue(outcome.err().contains(remedy) && !outcome.err().contains("\tat "), outcome.err());
    }

    private Engine watch(String... flags) throws IOException {
        List<String> command = hosts.onServer(Programs.launcher(), "-S", bench.path("test.rules"));
        command.addAll(List.of("-c", bench.eveConfiguration("types: [alert, flow]"), "-l", bench.path("logs")));
        command.addAll(List.of("--unix-socket=" + Engine.socketIn(folder), "--set", "detect.rule-cache.enabled=no"));
        command.addAll(List.of(flags));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("WEIR_JAVA_OPTS", "-Xlog:gc:file=" + bench.path("gc.log"));
        return Engine.start(builder, folder);
    }

    private Process python(List<String> command) throws IOException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertEquals("", process.inputReader().readLine());
        return process;
    }

    private List<String> request() {
        return hosts.onClient("curl", "-sS", "--noproxy", "*", Traffic.SERVER + "/probe");
    }

    private void probe(Engine weir, int alertsDue) throws IOException {
        Programs.output(request());
        weir.await("alert " + alertsDue, () -> count("alert") == alertsDue);
    }

    /** Counts without parsing, since the last line may be half written. */
    private long count(String type) throws IOException {
        return !Files.exists(folder.resolve("logs/eve.json"))
                ? 0
                : bench.read("logs/eve.json")
                        .lines()
                        .filter(line -> line.contains("\"event_type\":\"" + type + "\""))
                        .count();
    }

    /** Enough rules, new each round, for a ruleset that is kept by mistake to show in the heap. */
    private static String ballast(int round) {
        return IntStream.range(2, 1002)
                .mapToObj(sid -> "alert tcp any any -> any any (msg:\"%s\"; content:\"r%d-%d\"; sid:%d;)\n"
                        .formatted("m".repeat(1000), round, sid, sid))
                .collect(Collectors.joining());
    }

    private List<Integer> heapAfterEachReload() throws IOException {
        return Pattern.compile("System\\.gc\\(\\)\\) \\d+M->(\\d+)M")
                .matcher(bench.read("gc.log"))
                .results()
                .map(found -> Integer.parseInt(found.group(1)))
                .toList();
    }
}
