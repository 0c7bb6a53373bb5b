package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.testkit.Frames;
import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiffTest {
    private static final String RULES = """
            alert tcp any any -> any any (msg:"A, \\"b\\" {UDP} 1.1.1.1:1 -> 2.2.2.2:2 [9:9:9] x"; content:"one"; classtype:bad-unknown; reference:url,example.com; sid:1;)
            alert udp any any -> any any (msg:"Two"; content:"two"; sid:2;)
            alert ip any any -> any any (ip_proto:!6; ip_proto:!17; sid:3;)
            """;
    private static final String OUTPUTS = """
            outputs:
            - fast: {enabled: yes}
            - eve-log: {enabled: yes, types: [alert, flow]}
            - eve-log: {enabled: yes, filename: prefixed.json, prefix: "@cee: ", types: [alert]}
            - alert_fast: {enabled: yes, packet: yes}
            - alert_fast: {enabled: yes, snort2: yes, filename: snort2.txt}
            - alert_full: {enabled: yes}
            - alert_csv: {enabled: yes}
            - alert_csv: {enabled: yes, filename: own.csv, fields: msg sid proto src_addr src_port dst_addr dst_port}
            - alert_json: {enabled: yes}
            - unified2: {enabled: yes, nostamp: yes}
            """;
    private static final String LINE =
            "01/02/2024-03:04:05.000006  [**] [1:%d:1] M [**] [Priority: 3] {TCP} %s -> %s\n";

    private Workbench bench;

    @BeforeEach
    void makeBench(@TempDir Path folder) {
        bench = new Workbench(folder);
    }

    private Workbench.Outcome diff(String first, String second, String... flags) {
        List<String> args = new ArrayList<>(List.of("diff", bench.path(first), bench.path(second)));
        args.addAll(List.of(flags));
        return Workbench.run(args);
    }

    @Test
    void everyFormatOfOneRunAgreesWithItsEve() throws IOException {
        Traffic traffic = new Traffic();
        traffic.tcp(81).handshake().toServer("one").close();
        traffic.tcp("2001:db8::1", 1000, "2001:db8::2", 81)
                .handshake()
                .toClient("one")
                .close();
        traffic.udp("2001:db8::1", 9, "2001:db8::3", 9).toServer("two").toClient("two");
        byte[] text = "three".getBytes(StandardCharsets.US_ASCII);
        traffic.addIp("10.0.0.1", "10.0.0.2", IpProtocol.ICMP, Frames.icmp(8, 0, 1, 1, text));
        traffic.addIp("2001:db8::1", "2001:db8::4", IpProtocol.ICMPV6, Frames.icmp(128, 0, 1, 1, text));
        traffic.addIp("10.0.0.1", "10.0.0.3", 253, text);
        assertEquals(
                0,
                bench.replay(RULES, traffic, "-k", "none", "-c", bench.write("logs.yaml", OUTPUTS))
                        .status());

        for (String log : List.of(
                "fast.log",
                "prefixed.json",
                "alert_fast.txt",
                "snort2.txt",
                "alert_full.txt",
                "alert_csv.txt",
                "alert_json.txt",
                "unified2.log")) {
            assertEquals(
                    new Workbench.Outcome(0, "", "7 alerts in A, 7 in B; 0 of 3 rules differ\n"),
                    diff("logs/eve.json", "logs/" + log),
                    log);
        }
        assertEquals(2, diff("logs/eve.json", "logs/own.csv").status());
        assertEquals(
                0,
                diff("logs/eve.json", "logs/own.csv", "--fields", "msg sid proto src_addr src_port dst_addr dst_port")
                        .status());

        byte[] binary = Files.readAllBytes(bench.folder().resolve("logs/unified2.log"));
        Files.write(bench.folder().resolve("cut"), Arrays.copyOf(binary, binary.length - 1));
        assertTrue(diff("logs/eve.json", "cut").err().contains("record 14 is cut short"));
    }

    @Test
    void listsTheFlowsThatDifferWhateverTheirDirection() throws IOException {
        String both = LINE.formatted(1, "10.0.0.1:1", "10.0.0.2:2");
        bench.write("a", both + LINE.formatted(2, "10.0.0.1:3", "10.0.0.2:2"));
        bench.write(
                "b",
                both + LINE.formatted(1, "10.0.0.2:2", "10.0.0.1:1") + LINE.formatted(2, "10.0.0.1:4", "10.0.0.2:2"));
        String moved = """
                sid 2 "M": 1 in A, 1 in B
                  - TCP 10.0.0.1:3 <> 10.0.0.2:2: 1 in A, 0 in B
                  + TCP 10.0.0.1:4 <> 10.0.0.2:2: 0 in A, 1 in B
                """;
        String repeated = "sid 1 \"M\": 1 in A, 2 in B\n  ~ TCP 10.0.0.1:1 <> 10.0.0.2:2: 1 in A, 2 in B\n";
        assertEquals(repeated + moved, diff("a", "b").out());
        assertEquals(moved, diff("a", "b", "--ignore-counts").out());
        assertEquals(1, diff("a", "b").status());
    }

    @Test
    void readsLogsThatWerePackedOrSavedOnWindows() throws IOException {
        String line = LINE.formatted(1, "10.0.0.1:1", "10.0.0.2:2");
        bench.write("a", line);
        try (OutputStream out =
                new GZIPOutputStream(Files.newOutputStream(bench.folder().resolve("b")))) {
            out.write(line.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16));
        }
        assertEquals(0, diff("a", "b").status());
    }

    @Test
    void neverCallsADamagedLogEqual() throws IOException {
        String line = LINE.formatted(1, "10.0.0.1:1", "10.0.0.2:2");
        bench.write("a", line);
        bench.write("b", line + "{\"event_type\":\"alert\",\"ale\n");
        bench.write("prose", "Dear reader\n");
        bench.write("empty", "");
        assertTrue(diff("a", "b").err().contains("b:2: not an alert"));
        assertEquals(
                List.of(2, 2, 2, 1),
                Stream.of("b", "prose", "gone", "empty")
                        .map(other -> diff("a", other).status())
                        .toList());
    }
}
