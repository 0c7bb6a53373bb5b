package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainTest {
    private static final String REQUEST = "GET /Admin/login?user=root HTTP/1.1\r\nHost: shop.example\r\n\r\n";
    private static final String RESPONSE = "HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\nhello";
    private static final String URI_RULE = "alert http any any -> any any (http.uri; content:\"/Admin\"; sid:1;)\n";
    private static final String STREAM_RULE =
            "alert tcp any any -> any any (flow:established; content:\"user=root\"; sid:1;)\n";

    private Workbench bench;

    @BeforeEach
    void makeBench(@TempDir Path folder) {
        bench = new Workbench(folder);
    }

    /** The flow of interest, among others that resemble it less. */
    private static Traffic web() {
        Traffic traffic = new Traffic();
        for (int i = 0; i < 4; i++) {
            traffic.tcp(80)
                    .handshake()
                    .toServer("GET /other HTTP/1.1\r\nHost: a\r\n\r\n")
                    .toClient(RESPONSE)
                    .close();
        }
        traffic.tcp(8080).handshake().toServer(REQUEST).toClient(RESPONSE).close();
        traffic.udp(9).toServer("noise");
        return traffic;
    }

    private String text(String rules, Traffic traffic, String... flags) throws IOException {
        List<String> args = new ArrayList<>(List.of("explain", "1", "--set", "detect.rule-cache.enabled=no"));
        args.addAll(List.of("-S", bench.write("test.rules", rules)));
        args.addAll(
                List.of("-r", traffic.write(bench.folder().resolve("test.pcap")).toString()));
        args.addAll(List.of(flags));
        Workbench.Outcome outcome = Workbench.run(args);
        assertEquals(0, outcome.status(), outcome.err());
        return outcome.out();
    }

    /** Also holds the count of alerts against that of a real run. */
    private void assertCause(String cause, String words, String rules, Traffic traffic, String... flags)
            throws IOException {
        List<String> withJson = new ArrayList<>(List.of(flags));
        withJson.add("--json");
        JsonNode explanation = new ObjectMapper()
                .readTree(text(rules, traffic, withJson.toArray(String[]::new)))
                .get(0);
        JsonNode reasons = explanation.get("reasons");
        assertEquals(cause, String.join(" ", reasons.findValuesAsText("cause")), explanation.toPrettyString());
        String said = reasons.findValuesAsText("text") + " " + reasons.findValuesAsText("remedy");
        assertTrue(said.contains(words), said);

        Files.deleteIfExists(bench.folder().resolve("logs/eve.json"));
        bench.replay(rules, traffic, flags);
        long logged = bench.records("alert").stream()
                .filter(alert -> alert.at("/alert/signature_id").asInt() == 1)
                .count();
        assertEquals(logged, explanation.get("alerts").asLong());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            not-loaded | unknown keyword      | alert tcp any any -> any any (contnet:"a"; sid:1;)
            not-loaded | bad regex            | alert tcp any any -> any any (pcre:"/a(/"; sid:1;)
            not-loaded | commented out        | # alert tcp any any -> any any (content:"a"; sid:1;)
            not-loaded | No rule has this sid | alert tcp any any -> any any (content:"a"; sid:11;)
            address    | 10.0.0.1 is not in $EXTERNAL_NET, where EXTERNAL_NET is !$HOME_NET and HOME_NET is [192 | alert http $EXTERNAL_NET any -> any any (http.uri; content:"/Admin"; sid:1;)
            port       | --set vars.port-groups.HTTP_PORTS=8080 | alert tcp any any -> any $HTTP_PORTS (content:"/Admin"; sid:1;)
            port       | 8080 is not in 81    | alert tcp 203.0.113.2 81 <> any any (flow:to_server; content:"/Admin"; sid:1;)
            transport  | is for UDP           | alert udp any any -> any any (content:"/Admin/login"; sid:1;)
            direction  | went to the server   | alert tcp any any -> any any (flow:to_client; content:"/Admin"; sid:1;)
            protocol   | detected as http     | alert tls any any -> any any (tls.sni; content:"shop.example"; sid:1;)
            content    | Add nocase           | alert http any any -> any any (http.uri; content:"/admin"; sid:1;)
            content    | differs in 1 byte    | alert http any any -> any any (http.uri; content:"/Admin/logon"; sid:1;)
            content    | only from byte 0 to 8 | alert http any any -> any any (http.uri; content:"login"; depth:8; sid:1;)
            content    | in the raw payload   | alert http any any -> any any (http.uri; content:"shop.example"; sid:1;)
            content    | not at the end       | alert http any any -> any any (http.uri; content:"login"; endswith; sid:1;)
            content    | forbids              | alert http any any -> any any (http.uri; content:"/Admin"; content:!"root"; sid:1;)
            content    | there at byte 11     | alert http any any -> any any (http.host; content:"shop"; content:!"e"; endswith; sid:1;)
            content    | first part does, at byte 13 | alert http any any -> any any (http.uri; content:"/Admin"; pcre:"/user=[0-9]/"; sid:1;)
            content    | has 22 bytes         | alert http any any -> any any (http.uri; content:"/Admin"; isdataat:50,relative; sid:1;)
            content    | frame http1.request  | alert http1 any any -> any any (frame:http1.request; content:"/admin"; sid:1;)
            no-buffer  | no http.cookie       | alert http any any -> any any (http.uri; content:"/Admin"; http.cookie; content:"a"; sid:1;)
            condition  | but it was 64        | alert tcp any any -> any any (ttl:3; content:"/Admin"; sid:1;)
            flowbit    | no active rule sets it | alert tcp any any -> any any (flowbits:isset,b; content:"/Admin"; sid:1;)
            noalert    | has noalert          | alert tcp any any -> any any (content:"/Admin"; noalert; sid:1;)
            threshold  | count 2, seconds 9 hid 1 | alert tcp any any -> any any (content:"/Admin"; threshold:type both,track by_src,count 2,seconds 9; sid:1;)
            threshold  | matched 4 times      | alert tcp any any -> any any (content:"/other"; threshold:type limit,track by_src,count 1,seconds 9; sid:1;)
            """)
    void namesWhatIsWrongWithTheRule(String cause, String words, String rule) throws IOException {
        assertCause(cause, words, rule, web());
    }

    @Test
    void blamesBadChecksums() throws IOException {
        Traffic traffic = web();
        int tcpChecksumAt = 14 + 20 + 16;
        traffic.frames().forEach(frame -> frame[tcpChecksumAt - (frame.length > tcpChecksumAt ? 0 : 10)] ^= 1);
        assertCause("checksum", "Use -k none. With that, the rule fires once.", URI_RULE, traffic, "-k", "all");
    }

    @Test
    void blamesAMissingHandshake() throws IOException {
        Traffic traffic = web();
        traffic.tcp(80).toServer("GET /late HTTP/1.1\r\nHost: a\r\n\r\n").toClient(RESPONSE);
        assertCause(
                "handshake",
                "stream.midstream=true. With that, the rule fires once.",
                URI_RULE.replace("/Admin", "/late"),
                traffic);
        assertCause("handshake content", "Add nocase", URI_RULE.replace("/Admin", "/LATE"), traffic);
        assertCause("content", "Add nocase", URI_RULE.replace("/Admin", "/ADMIN"), traffic);
    }

    @Test
    void blamesAProtocolThatWasNotDetected() throws IOException {
        Traffic traffic = web();
        traffic.tcp(81)
                .handshake()
                .toServer("\0\1FETCH /secret/file and more bytes")
                .toClient("\0\2no such thing, sorry")
                .close();
        assertCause("protocol", "no protocol was detected", URI_RULE.replace("/Admin", "/secret"), traffic);
    }

    @Test
    void blamesTheDepthOfTheStreamOrOfABody() throws IOException {
        Traffic traffic = new Traffic();
        String body = "x".repeat(6000) + "needle";
        traffic.tcp(80)
                .handshake()
                .segmentSize(1000)
                .toServer(REQUEST)
                .toClient("HTTP/1.1 200 OK\r\nContent-Length: " + body.length() + "\r\n\r\n" + body)
                .close();
        String rule = "alert http any any -> any any (file.data; content:\"needle\"; sid:1;)";
        assertCause(
                "depth",
                "stream.reassembly.depth=0. With that, the rule fires once",
                rule,
                traffic,
                "--set",
                "stream.reassembly.depth=2kb");
        assertCause(
                "depth",
                "response-body-limit=0. With that, the rule fires once",
                rule,
                traffic,
                "--set",
                "app-layer.protocols.http.libhtp.default-config.response-body-limit=2kb");
    }

    @Test
    void namesTheRulesThatSetAFlowbit() throws IOException {
        String rules = """
                alert http any any -> any any (flowbits:isset,in; http.uri; content:"/Admin"; sid:1;)
                alert http any any -> any any (http.uri; content:"/never"; flowbits:set,in; sid:2;)
                alert http any any -> any any (http.uri; content:"/other"; flowbits:set,in; noalert; sid:3;)
                """;
        assertCause("flowbit", "sid 3 (matched 4 times in the capture), sid 2 (never matched)", rules, web());
    }

    @Test
    void noticesABitThatWasSetTooLate() throws IOException {
        Traffic traffic = new Traffic();
        traffic.udp(9).toServer("ping");
        String rules = """
                drop udp any any -> any any (flowbits:isset,in; content:"ping"; sid:1;)
                alert udp any any -> any any (content:"ping"; flowbits:set,in; sid:2;)
                """;
        assertCause("timing", "not when the rule ran", rules, traffic);
    }

    @Test
    void takesSnortRules() throws IOException {
        String rule = "alert tcp any any -> any 81 ( service:http; http_uri; content:\"/admin\",depth 9; sid:1; )";
        assertCause("content", "Add nocase", rule, web());
    }

    @Test
    void startsEachRunWithFreshDatasets() throws IOException {
        Traffic traffic = new Traffic();
        traffic.udp(53).toServer(ExampleCapture.dnsQuery(1, "a.example"));
        traffic.tcp(80).toServer("no handshake");
        String rules = """
                alert dns any any -> any any (dns.query; dataset:isset,seen,type string; sid:1;)
                alert dns any any -> any any (dns.query; dataset:set,seen,type string; sid:2;)
                """;
        assertCause("timing", "not when the rule ran", rules, traffic);
    }

    @Test
    void blamesASuppression() throws IOException {
        String file = bench.write("threshold.config", "suppress gen_id 1, sig_id 1, track by_src, ip 10.0.0.1\n");
        assertCause("suppression", "hid 1", URI_RULE, web(), "--set", "threshold-file=" + file);
    }

    @Test
    void namesThePassRule() throws IOException {
        String ofFlow = "pass tcp any any -> any 8080 (sid:7;)";
        assertCause("pass", "pass rule 7", URI_RULE + ofFlow, web());
        assertCause("pass", "pass rule 7", STREAM_RULE + ofFlow, web());
        assertCause(
                "pass",
                "pass rule 7",
                URI_RULE + "pass http any any -> any any (http.host; content:\"shop\"; sid:7;)",
                web());
    }

    @Test
    void blamesTheLimitOfAlertsAndAnEmptyCapture() throws IOException {
        String rules = URI_RULE + URI_RULE.replace("sid:1", "priority:1; sid:2");
        assertCause("alert-limit", "packet-alert-max", rules, web(), "--set", "packet-alert-max=1");
        assertCause("no-traffic", "no packets", rules, new Traffic());
    }

    @Test
    void marksTheCursorAndTheNearestMiss() throws IOException {
        String said = text(
                "alert http any any -> any any (http.uri; content:\"/Admin\"; content:\"user=ruot\"; distance:0; sid:1;)",
                web());
        String expected = """
                Closest: TCP 10.0.0.1:40004 -> 203.0.113.2:8080 (http), at packet N
                  holds  header and flow options
                  holds  http.uri; content:"/Admin"
                  FAILS  http.uri; content:"user=ruot"; distance:0
                           /Admin/login?user=root
                                        ~~~~~~x~~ nearest miss at byte 13
                                 ^ cursor at byte 6 of 22
                """;
        assertTrue(said.replaceAll("packet \\d+", "packet N").contains(expected), said);
    }

    @Test
    void showsWhereARuleFired() throws IOException {
        String said = text(STREAM_RULE, web());
        assertTrue(said.contains("fired once.") && said.contains("~~~~~~~~~ match at byte 17"), said);
        assertCause("", "", STREAM_RULE, web());
    }

    @Test
    void escapesInMessagesAndPayloadsStayText() throws IOException {
        Traffic traffic = new Traffic();
        traffic.udp(9).toServer("\033[2J\007<b>\233evil");
        String rule = "alert udp any any -> any any (msg:\"\033]0 title\007 \233\"; content:\"EVIL\"; sid:1;)";
        for (String said : List.of(text(rule, traffic), text(rule, traffic, "--json"))) {
            assertTrue(said.chars().noneMatch(c -> c != '\n' && Character.isISOControl(c)), said);
            assertTrue(said.contains("x1b[2J") && said.contains("]0 title"), said);
        }
    }
}
