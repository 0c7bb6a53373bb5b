package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

class RuleTestsTest {
    private static final String RULES = """
            alert udp any any -> any any (msg:"Ping \033<b>"; content:"ping"; sid:1;)
            alert udp any any -> any any (msg:"Pong"; content:"PONG"; sid:2;)
            """;

    private Path root;

    @BeforeEach
    void keepFolder(@TempDir Path folder) {
        root = folder;
    }

    private Path makeCase(String name, String file, String yaml) throws IOException {
        Path folder = Files.createDirectories(root.resolve(name));
        Files.writeString(folder.resolve("test.rules"), RULES);
        Traffic traffic = new Traffic();
        traffic.udp(9).toServer("ping").toClient("pong").toServer("ping");
        traffic.write(folder.resolve("input.pcap"));
        return Files.writeString(folder.resolve(file), yaml);
    }

    private Workbench.Outcome test(String... flags) {
        List<String> args = new ArrayList<>(List.of("test", root.toString(), "--set", "detect.rule-cache.enabled=no"));
        args.addAll(List.of(flags));
        return Workbench.run(args);
    }

    private static void assertSays(int status, String words, Workbench.Outcome outcome) {
        assertTrue(outcome.out().contains(words), outcome.toString());
        assertEquals(status, outcome.status(), outcome.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0 | 3 checks passed, 0 failed              | {alerts: {1: 2, 2: 0}}
            0 | 2 checks passed                        | {alerts: {1: 1+}}
            0 | 2 checks passed                        | {alerts: {"1": 2-3}}
            0 | 1 check passed                         | {alerts: {2: 0}, others: any}
            0 | test.rules:2: sid 2 Pong               | {alerts: {1: 2, 2: 0}}
            1 | sid 1: expected 1 alert, got 2         | {alerts: {1: 1}}
            1 | sid 1: expected no alert, got 2        | {alerts: {2: 0}}
            1 | Remedy: Add nocase                     | {alerts: {1: 2, 2: 1+}}
            1 | but the rule is not active             | {alerts: {1: 2, 3: 0}}
            1 | unknown key 'alert'                    | {alert: {1: 2}}
            1 | a count such as                        | {alerts: {1: many}}
            1 | expect.yaml:1: not valid YAML: Duplicate | {alerts: {1: 2, 1: 3}}
            1 | not '--simulate-ips'                   | {args: --simulate-ips}
            1 | gone.pcap: no such file                | {capture: gone.pcap}
            1 | case skipped: it expects nothing       | {others: any}
            """)
    void judgesExpectations(int status, String words, String yaml) throws IOException {
        makeCase("a", "expect.yaml", yaml);
        assertSays(status, words, test());
    }

    @Test
    void aBrokenCaseDoesNotStopTheOthers() throws IOException {
        Files.writeString(
                makeCase("a", "expect.yaml", "alerts: {1: 2}").resolveSibling("bad.rules"), "alert nonsense\n");
        makeCase("b/deep", "expect.yaml", "alerts: {1: 2}");
        Workbench.Outcome outcome = test("-v");
        assertSays(1, "rules: not all of them load", outcome);
        assertSays(1, "PASS " + root.resolve("b/deep"), outcome);
    }

    @Test
    void findsFilesFromTheCasesFolder() throws IOException {
        Path file = makeCase(
                "a", "expect.yaml", "rules: ../shared.rules\nargs: -k none --set threshold-file=quiet\nalerts: {9: 1}");
        Files.writeString(root.resolve("shared.rules"), "alert udp any any -> any any (content:\"ping\"; sid:9;)");
        Files.writeString(
                file.resolveSibling("quiet"),
                "threshold gen_id 1, sig_id 9, type limit, track by_src, count 1, seconds 9");
        assertSays(0, "2 checks passed", test());
    }

    @Test
    void updateRecordsCountsAndKeepsWhatWasWritten() throws IOException {
        Path edited = makeCase("a", "expect.yaml", "# Why.\nalerts:\n    2: 1+ # never\n\nargs: -k none\n");
        Path fresh = makeCase("b", "notes.txt", "").resolveSibling("expect.yaml");
        assertSays(1, "case skipped: it has no expect.yaml", test());
        assertSays(0, "0 failed", test("--update"));
        assertEquals(
                "# Why.\nalerts:\n    2: 0 # never\n    1: 2  # Ping <b>\n\nargs: -k none\n", Files.readString(edited));
        assertEquals("alerts:\n  1: 2  # Ping <b>\n", Files.readString(fresh));
        assertSays(0, "0 failed, 0 skipped", test());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 check passed, 0 failed  | checks: [filter: {count: 2, match: {event_type: alert, alert.signature_id: 1, dest_port: 9}}]
            1 check passed, 0 failed  | checks: [filter: {count: 1, match: {event_type: flow, has-key: flow.age, not-has-key: alert}}]
            1 check passed, 0 failed  | checks: [filter: {count: 2, match: {alert.signature.__startswith: Ping, proto.__len: 3}}]
            1 check passed, 0 failed  | {requires: {min-version: 7.0.3}, checks: [filter: {count: 0, match: {dest_port: "9"}}]}
            Remedy: Add nocase        | checks: [filter: {count: 1, match: {alert.signature_id: 2}}]
            0 checks passed, 0 failed | checks: [filter: {count: 0, match: {event_type: drop}}]
            0 checks passed, 0 failed | checks: [filter: {count: 0, match: {proto.__new: 1}}]
            0 checks passed, 0 failed | checks: [filter: {count: 0, lt-version: 8, match: {proto: x}}]
            0 checks passed, 0 failed | checks: [filter: {count: 0, filename: other.json, match: {proto: x}}]
            0 checks passed, 0 failed | checks: [shell: {args: "true"}]
            requires features         | {requires: {features: [HAVE_ANYTHING]}, checks: [filter: {count: 0, match: {proto: x}}]}
            needs the flag            | {args: [--simulate-ips], checks: [filter: {count: 0, match: {proto: x}}]}
            """)
    void readsSuricataVerifyAndSkipsWhatItCannotCheck(String words, String yaml) throws IOException {
        makeCase("a", "test.yaml", yaml);
        assertSays(words.startsWith("1") ? 0 : 1, words, test());
    }

    @Test
    void writesWellFormedJunitXml() throws Exception {
        makeCase("a&b", "expect.yaml", "alerts: {1: 5, 2: 0}");
        makeCase("c", "test.yaml", "checks: [stats: {decoder.pkts: 3}]");
        Path xml = root.resolve("results.xml");
        assertEquals(1, test("--junit", xml.toString()).status());
        Element suites = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(xml.toFile())
                .getDocumentElement();
        assertEquals(
                List.of("4", "1", "1"),
                Stream.of("tests", "failures", "skipped")
                        .map(suites::getAttribute)
                        .toList());
        assertTrue(
                suites.getElementsByTagName("failure").item(0).getTextContent().contains("Ping \\x1b<b>"));
    }
}
