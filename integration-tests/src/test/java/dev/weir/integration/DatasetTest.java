package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Digest;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.intel.DataException;
import dev.weir.engine.detect.intel.Intelligence;
import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatasetTest {
    private static final String HOSTS = "alert http any any -> any any (http.host; dataset:%s; sid:%d;)\n";

    private Path outside;
    private Workbench bench;

    @BeforeEach
    void makeBench(@TempDir Path folder) throws IOException {
        outside = Files.createDirectory(folder.resolve("outside"));
        bench = new Workbench(Files.createDirectory(folder.resolve("bench")));
    }

    @ParameterizedTest
    @CsvSource({
        "'http.host', string, YS50ZXN0",
        "'http.host; to_md5', md5, MD5",
        "'http.host; to_sha256', sha256, SHA256",
        "'http.host; content:\"a.\"; ip.dst', ipv4, 203.0.113.2",
        "'http.host; content:\"a.\"; ip.dst', ip, ::ffff:203.0.113.2"
    })
    void findsValuesOfEachType(String buffer, String type, String line) throws IOException {
        byte[] host = Bytes.ascii("a.test");
        bench.write(
                "set.lst",
                line.matches("MD5|SHA256")
                        ? HexFormat.of().formatHex(Digest.valueOf(line).of(host, 0, host.length))
                        : line);
        String rule = "alert http any any -> any any (%s; dataset:isset,s,type %s,load set.lst; sid:1;)";
        replay(rule.formatted(buffer, type), requests("a.test", "b.test"));
        assertEquals(List.of("1 a.test"), alerts());
    }

    @ParameterizedTest
    @CsvSource({"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void keepsTheGoodLinesOfAFileSavedOnWindows(String charset) throws IOException {
        Files.write(bench.folder().resolve("set.lst"), "\uFEFFYS50ZXN0\r\n\r\n?\r\n Yi50ZXN0 ".getBytes(charset));
        String said = replay(
                HOSTS.formatted("isnotset,s,type string,load set.lst", 1), requests("a.test", "b.test", "c.test"));
        assertEquals(List.of("1 c.test"), alerts());
        assertTrue(said.contains("set.lst:3: error: expected a string in base64"), said);
    }

    @Test
    void remembersAcrossRunsAndSavesInOrder() throws IOException {
        String rule = HOSTS.formatted("set,s,type string,state sub/seen.lst", 1);
        replay(rule, requests("b.test", "b.test"));
        assertEquals(List.of("1 b.test"), alerts());
        replay(rule, requests("b.test", "a.test"));
        assertEquals(List.of("1 a.test"), alerts());
        assertEquals("YS50ZXN0\nYi50ZXN0\n", bench.read("data/sub/seen.lst"));
    }

    @Test
    void changesASetOnlyWhenTheWholeRuleMatches() throws IOException {
        String never = "alert http any any -> any any (http.host; dataset:set,s,type string; bsize:99; sid:1;)\n";
        replay(never + HOSTS.formatted("set,s", 2) + HOSTS.formatted("unset,s", 3), requests("a.test", "a.test"));
        assertEquals(List.of("2 a.test", "3 a.test", "2 a.test", "3 a.test"), alerts());
    }

    @Test
    void alertsOnTheSameFlowsWithAnyNumberOfThreads() throws IOException {
        String[] hosts =
                IntStream.range(0, 300).mapToObj(i -> i * 7 % 41 + ".test").toArray(String[]::new);
        String rule = HOSTS.formatted("set,s,type string", 1);
        replay(rule, requests(hosts), "--threads", "1");
        List<JsonNode> alone = bench.records("alert");
        replay(rule, requests(hosts), "--threads", "4");
        assertEquals(41, alone.size());
        assertEquals(alone, bench.records("alert"));
    }

    @Test
    void keepsAlertingWhenASetIsFullAndSaysSo() throws IOException {
        String said = replay(
                HOSTS.formatted("set,s,type string,memcap 100", 1), requests("a.test", "b.test", "a.test", "b.test"));
        assertEquals(List.of("1 a.test", "1 b.test", "1 b.test"), alerts());
        assertTrue(said.contains("raise its memcap"), said);
    }

    @Test
    void readsFilesAfreshThoughTheRulesAreCached() throws IOException {
        String rules = HOSTS.formatted("isnotset,s,type string,load set.lst", 1) + HOSTS.formatted("isnotset,s", 2);
        String[] cache = {"--set", "detect.rule-cache.enabled=yes", "--set", "detect.rule-cache.path=" + outside};
        for (int round = 0; round < 2; round++) {
            String said = replay(rules, requests("a.test", "b.test"), cache);
            assertTrue(said.contains("set.lst: no such file") && said.contains("2 failed"), said);
            assertEquals(List.of(), alerts());
            bench.write("set.lst", round == 0 ? "YS50ZXN0" : "Yi50ZXN0");
            replay(rules, requests("a.test", "b.test"), cache);
            assertEquals(round == 0 ? List.of("1 b.test", "2 b.test") : List.of("1 a.test", "2 a.test"), alerts());
            Files.delete(bench.folder().resolve("set.lst"));
        }
    }

    @Test
    void showsTheJsonOfEachValueEvenIfTheRuleMatchesLater() throws IOException {
        bench.write("hosts.json", "{\"x\":[1],\"a\":{\"b\":[\n{\"host\":\"a.test\",\"why\":[1,\"\\n\"]},{}]}}");
        bench.write("ips.json", "{\"at\":{\"ip\":\"10.0.0.1\"}}\n");
        Traffic traffic = new Traffic();
        traffic.tcp(80)
                .handshake()
                .toServer("POST / HTTP/1.1\r\nHost: a.test\r\nContent-Length: 4\r\n\r\n")
                .toServer("bo")
                .toServer("dy")
                .close();
        replay(
                "alert http any any -> any any (http.host; dataset:isset,h,type string,load hosts.json,format json,"
                        + "array_key a.b,value_key host,context_key h,remove_key; ip.src; dataset:isset,i,type ip,"
                        + "load ips.json,format ndjson,value_key at.ip,context_key i; http.request_body; content:\"y\"; sid:1;)",
                traffic);
        assertEquals(
                "{\"h\":{\"why\":[1,\"\\n\"]},\"i\":{\"at\":{\"ip\":\"10.0.0.1\"}}}",
                bench.records("alert").get(0).at("/alert/context").toString());
    }

    @Test
    void testsTheReputationOfAValueInAConfiguredSet() throws IOException {
        String file = Files.writeString(outside.resolve("set.rep"), "YS50ZXN0,201\nYi50ZXN0,200\n")
                .toString();
        replay(
                "alert http any any -> any any (http.host; datarep:s,>,200; sid:1;)",
                requests("a.test", "b.test", "c.test"),
                "--set",
                "datasets.s.type=string",
                "--set",
                "datasets.s.load=" + file);
        assertEquals(List.of("1 a.test"), alerts());
    }

    @Test
    void looksFilesUpInAListAsSha1sumWritesIt() throws IOException {
        byte[] body = Bytes.ascii("a.test");
        bench.write(
                "bad.sha1", "# list\n" + HexFormat.of().formatHex(Digest.SHA1.of(body, 0, body.length)) + "  a.bin\n");
        String rule = "alert http any any -> any any (filesha1:%sbad.sha1; sid:%d;)\n";
        replay(rule.formatted("", 1) + rule.formatted("!", 2), requests("a.test", "b.test"));
        assertEquals(List.of("1 a.test", "2 b.test"), alerts());
    }

    @ParameterizedTest
    @CsvSource({
        "load ../NAME/set.lst",
        "load PATH/set.lst",
        "load link/set.lst",
        "save ../set.lst",
        "save PATH/set.lst",
        "save link/set.lst",
        "save link/new/set.lst",
        "save none/../link/set.lst",
        "state file-link"
    })
    void keepsARuleInsideItsFolders(String option) throws IOException {
        Path kept = Files.writeString(outside.resolve("set.lst"), "Yi50ZXN0\n");
        Path data = Files.createDirectories(bench.folder().resolve("data"));
        Files.createSymbolicLink(data.resolve("link"), outside);
        Files.createSymbolicLink(data.resolve("file-link"), kept);
        String named =
                option.replace("NAME", String.valueOf(outside.getFileName())).replace("PATH", outside.toString());
        String said = replay(HOSTS.formatted("set,s,type string," + named, 1), requests("a.test"));
        assertTrue(said.contains("leads outside"), said);
        assertEquals(List.of(), alerts());
        assertEquals("Yi50ZXN0\n", Files.readString(kept));
    }

    @Test
    void obeysTheSettingsThatLiftOrTightenTheConfinement() throws IOException {
        String rule = HOSTS.formatted("set,s,type string,save " + outside.resolve("set.lst"), 1);
        replay(rule, requests("a.test"), "--set", "datasets.rules.allow-absolute-filenames=yes");
        assertEquals("YS50ZXN0\n", Files.readString(outside.resolve("set.lst")));
        assertTrue(replay(rule, requests(), "--set", "datasets.rules.allow-write=no")
                .contains("may not save"));
    }

    @Test
    void neverSavesOverAFileThatIsNotASet() throws IOException {
        Files.createDirectories(bench.folder().resolve("data"));
        bench.write("data/notes.txt", "some notes\n");
        String said = replay(HOSTS.formatted("set,s,type string,save notes.txt", 1), requests("a.test"));
        assertTrue(said.contains("will not be saved over it"), said);
        assertEquals("some notes\n", bench.read("data/notes.txt"));
    }

    @Test
    void aReloadRereadsLoadedSetsAndKeepsTheOthers() throws IOException, DataException {
        Settings settings = Settings.of(Map.of(
                "datasets.loaded.type",
                "ipv4",
                "datasets.loaded.load",
                bench.write("set.lst", "10.0.0.1"),
                "datasets.seen.type",
                "ipv4"));
        Intelligence before = new Intelligence(settings);
        bench.write("set.lst", "10.0.0.2");
        Intelligence after = new Intelligence(settings);
        after.inherit(before);
        assertSame(before.set("seen"), after.set("seen"));
        assertTrue(Objects.requireNonNull(after.set("loaded")).contains("10.0.0.2"));
    }

    /** One flow for each host, whose response is the host's name. */
    private static Traffic requests(String... hosts) {
        Traffic traffic = new Traffic();
        for (int i = 0; i < hosts.length; i++) {
            traffic.tcp(Traffic.CLIENT, 2000 + i, Traffic.SERVER, 80)
                    .handshake()
                    .toServer("GET / HTTP/1.1\r\nHost: " + hosts[i] + "\r\n\r\n")
                    .toClient("HTTP/1.1 200 OK\r\nContent-Length: " + hosts[i].length() + "\r\n\r\n" + hosts[i])
                    .close();
        }
        return traffic;
    }

    @CanIgnoreReturnValue
    private String replay(String rules, Traffic traffic, String... flags) throws IOException {
        Files.deleteIfExists(bench.folder().resolve("logs/eve.json"));
        List<String> all = new ArrayList<>(List.of("--data-dir", bench.path("data")));
        all.addAll(List.of(flags));
        return bench.replay(rules, traffic, all.toArray(String[]::new)).err();
    }

    private List<String> alerts() throws IOException {
        return bench.records("alert").stream()
                .map(alert -> alert.at("/alert/signature_id") + " "
                        + alert.at("/http/hostname").asText())
                .toList();
    }
}
