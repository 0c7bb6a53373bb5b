package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Snort's flags, configuration files and logs. */
class SnortCommandTest {
    private static final String RULE =
            "alert udp any any -> any any (msg:\"a \\\"b\\\", c\"; content:\"ping\"; classtype:bad-unknown; sid:7; rev:2;)";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            alert_fast ~ 11/14-22:13:20.000000 [**] [1:7:2] "a "b", c" [**] [Classification: Potentially Bad Traffic] [Priority: 2] {UDP} 10.0.0.1:40000 -> 203.0.113.2:999
            csv ~ 11/14-22:13:20.000000, 1, UDP, raw, 32, C2S, 10.0.0.1:40000, 203.0.113.2:999, 1:7:2, allow
            full ~ IpLen:20 DgmLen:32
            cmg ~ 70 69 6E 67
            """)
    void eachModeWritesItsFormToStandardOutput(String mode, String text) throws IOException {
        Workbench.Outcome outcome = run("--rule", RULE, "-A", mode, "-U", "-q");
        assertTrue(outcome.out().contains(text), outcome.out());
        assertEquals("", outcome.err());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "alert_json = { fields = 'msg \\255' }",
                "suppress = { { gid = 1, sid = 2, track = '\\133\\160 src', ip = '10.0.0.1' } }",
                "HOME_NET = '\\244'",
                "_G['\\244'] = { }",
                "include '\\244'"
            })
    void bytesInSnortLuaThatAreNotUtf8CauseNoCrash(String text) throws IOException {
        Workbench.Outcome outcome = run("-c", new Workbench(folder).write("snort.lua", text), "--rule", RULE);
        assertTrue(outcome.status() <= 1 && !outcome.err().contains("Exception"), outcome.err());
    }

    @Test
    void snortLuaSetsVariablesRulesFiltersAndLogs() throws IOException {
        Workbench bench = new Workbench(folder);
        bench.write(
                "snort_defaults.lua",
                "spare = {}\ndefault_variables = { ports = { P = [[ 53\n 999 ]] }, paths = { D = '.' } }");
        bench.write("local.rules", "alert udp any any -> any $P (content:\"ping\"; sid:1;)\nalert udp (sid:2;)");
        String lua = bench.write("snort.lua", """
                include 'snort_defaults.lua'
                ips = { variables = default_variables, rules = 'include $D/local.rules', enable_builtin_rules = true }
                suppress = { { gid = 1, sid = 2 } }
                appid = { }
                """);
        Workbench.Outcome outcome = run(
                "-c",
                lua,
                "-d",
                "--lua",
                "alert_json = { file = true, fields = 'seconds rule b64_data tcp_seq dst_port' }");
        assertTrue(outcome.err().contains("not acted on: -d, appid, ips.enable_builtin_rules\n"), outcome.err());
        assertEquals(
                "{ \"seconds\" : 1700000000, \"rule\" : \"1:1:0\", \"b64_data\" : \"cGluZw==\", \"dst_port\" : 999 }\n",
                bench.read("logs/alert_json.txt"));
    }

    @Test
    void jsonStaysJsonWhateverTheMessageHolds() throws IOException {
        JsonNode alert = new ObjectMapper()
                .readTree(run("--rule", RULE, "--lua", "alert_json = { fields = 'msg ttl' }")
                        .out());
        assertEquals("a \"b\", c", alert.get("msg").asText());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            os.execute('true') ~ attempt to call nil
            io.open('x', 'w') ~ attempt to index
            require('socket') ~ attempt to call nil
            luajava.bindClass('java.lang.System') ~ attempt to index
            while true do pcall(function() while true do end end) end ~ still running
            x = = 1 ~ --lua:1
            include 'nothing.lua' ~ no such file
            alert_csv = { fields = 'sidd' } ~ did you mean 'sid'
            ips = { variables = 3 } ~ wrong type
            """)
    void badLuaEndsTheRunWithOneLine(String chunk, String cause) throws IOException {
        Workbench.Outcome outcome = run("--rule", RULE, "--lua", chunk);
        assertEquals(1, outcome.status());
        assertTrue(outcome.err().contains(cause) && outcome.err().lines().count() == 1, outcome.err());
    }

    @Test
    void snortConfSetsVariablesRulesFiltersAndLogs() throws IOException {
        Workbench bench = new Workbench(folder);
        bench.write("local.rules", "alert udp $HOME_NET any -> any $P (msg:\"m\"; classtype:own; sid:1;)\n" + RULE);
        String conf = bench.write("snort.conf", """
                ipvar HOME_NET 192.0.2.0/24
                portvar P [53,999]
                var RULE_PATH .
                config classification: own,Our own,4
                preprocessor sfportscan: proto { all } \\
                    memcap { 1 }
                output alert_csv: a.csv sig_id,msg,dstport
                output alert_fast: stdout
                suppress gen_id 1, sig_id 7
                include $RULE_PATH/local.rules
                """);
        Workbench.Outcome outcome = run("-c", conf, "-S", "HOME_NET=10.0.0.0/8");
        assertTrue(outcome.err().contains("not acted on: preprocessor sfportscan\n"), outcome.err());
        assertTrue(
                outcome.out().contains("  [**] [1:1:0] m [**] [Classification: Our own] [Priority: 4]"), outcome.out());
        assertEquals("1,\"m\",999\n", bench.read("logs/a.csv"));
    }

    @Test
    void aFileThatIncludesItselfIsRefused() throws IOException {
        Workbench.Outcome outcome = run("-c", new Workbench(folder).write("snort.conf", "include snort.conf"));
        assertTrue(outcome.err().contains("snort.conf:1: too many includes"), outcome.err());
    }

    @Test
    void inlineModeIsRefused() throws IOException {
        assertTrue(run("-Q").err().contains("blocks nothing"));
    }

    @Test
    void theLastWordsAreAFilter() throws IOException {
        assertEquals("", run("--rule", RULE, "-A", "fast", "port", "1").out());
        assertEquals(List.of(7), SnortRulesTest.sids(run("--rule", RULE, "-A", "fast", "port", "999")));
    }

    @Test
    void aFolderOfCapturesIsReadByItsFilter() throws IOException {
        ping().write(Files.createDirectories(folder.resolve("in/deep")).resolve("a.pcap"));
        ping().write(folder.resolve("in/b.cap"));
        ping().write(folder.resolve("in/c.txt"));
        String in = folder.resolve("in").toString();
        assertEquals(
                2,
                SnortRulesTest.snort("--rule", RULE, "--pcap-dir", in, "-A", "fast")
                        .out()
                        .lines()
                        .count());
    }

    @Test
    void aFileThatReachesItsLimitIsSetAside() throws IOException {
        run("--rule", RULE, "--lua", "alert_fast = { file = true }", "--set", "outputs.0.alert_fast.size-limit=10");
        try (Stream<Path> files = Files.list(folder.resolve("logs"))) {
            assertEquals(
                    1,
                    files.filter(file -> file.toString().matches(".*alert_fast\\.txt\\.\\d+"))
                            .count());
        }
    }

    @Test
    void eitherModeCanWriteTheLogsOfTheOther() throws IOException {
        Workbench bench = new Workbench(folder);
        run("--rule", RULE, "-A", "eve");
        assertEquals(1, bench.records("alert").size());
        bench.replay(RULE, ping(), "--set", "outputs.2.alert_fast.enabled=yes");
        assertTrue(bench.read("logs/alert_fast.txt").contains("[1:7:2]"));
    }

    /** The offsets are those of the record layouts in the Snort manual's section on unified2. */
    @Test
    void unified2HasThePublishedLayout() throws IOException {
        Traffic traffic = ping();
        traffic.tcp("2001:db8::1", 4000, "2001:db8::2", 81)
                .handshake()
                .toServer("pi")
                .toServer("ng")
                .close();
        String capture = traffic.write(folder.resolve("a.pcap")).toString();
        String other = "drop tcp any any -> any any (content:\"ping\"; priority:9; gid:5; sid:8;)";
        SnortRulesTest.snort(
                "--rule",
                RULE,
                "--rule",
                other,
                "-r",
                capture,
                "-A",
                "u2",
                "-l",
                folder.resolve("u").toString());
        ByteBuffer file;
        try (Stream<Path> files = Files.list(folder.resolve("u"))) {
            Path only = files.findFirst().orElseThrow();
            assertTrue(only.toString().matches(".*/unified2\\.log\\.\\d{10}"));
            file = ByteBuffer.wrap(Files.readAllBytes(only));
        }
        int second = 1_700_000_000;
        ByteBuffer event = record(file, 104);
        assertEquals(List.of(0, 1, second, 0, 7, 1, 2, 3, 2, 0x0A000001, 0xCB007102), words(event, 11));
        assertEquals(List.of(40_000 << 16 | 999, 17 << 24, 0, 0), words(event, 4));
        assertEquals(0, event.remaining());
        ByteBuffer packet = record(file, 2);
        byte[] frame = traffic.frames().get(0);
        assertEquals(List.of(0, 1, second, second, 0, 1, frame.length), words(packet, 7));
        assertEquals(ByteBuffer.wrap(frame), packet);

        event = record(file, 105);
        assertEquals(2, words(event, 4).get(1));
        assertEquals(List.of(8, 5, 0, 0, 9, 0x20010DB8, 0, 0, 1, 0x20010DB8, 0, 0, 2), words(event, 13));
        assertEquals(List.of(4000 << 16 | 81, 6 << 24 | 2, 0, 0), words(event, 4));
        assertEquals(0, event.remaining());
        packet = record(file, 2);
        assertEquals(2, words(packet, 7).get(1));
        assertEquals(
                "ping",
                StandardCharsets.US_ASCII
                        .decode(packet.position(28 + 14 + 40 + 20))
                        .toString());
        assertEquals(0, file.remaining());
    }

    private static ByteBuffer record(ByteBuffer file, int type) {
        assertEquals(type, file.getInt());
        byte[] body = new byte[file.getInt()];
        file.get(body);
        return ByteBuffer.wrap(body);
    }

    private static List<Integer> words(ByteBuffer record, int count) {
        return Stream.generate(record::getInt).limit(count).toList();
    }

    private static Traffic ping() {
        Traffic traffic = new Traffic();
        traffic.udp(999).toServer("ping");
        return traffic;
    }

    private Workbench.Outcome run(String... flags) throws IOException {
        List<String> words = new ArrayList<>(List.of(flags));
        words.addAll(List.of("-r", ping().write(folder.resolve("a.pcap")).toString()));
        words.addAll(List.of("-l", folder.resolve("logs").toString()));
        return SnortRulesTest.snort(words.toArray(String[]::new));
    }
}
