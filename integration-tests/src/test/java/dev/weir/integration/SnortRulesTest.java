package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Snort's rules, from their text to the alerts that they raise. */
class SnortRulesTest {
    private static final String ANY = "alert tcp any any -> any any (";
    private static final String OK = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            http_uri; content:"/a/c",depth 4; bufferlen:4; ~ /a/./b/..//c ~ true
            http_uri; content:"/../x";                     ~ /../x ~ true
            http_uri; content:"/a/b?q=c d/e";              ~ /a%5cb?q=c+d%255ce ~ true
            http_uri; content:"/a/b";                      ~ /a%c0%afb ~ true
            http_raw_uri; content:"%41";                   ~ /%41 ~ true
            http_uri; content:"%41";                       ~ /%41 ~ false
            http_uri:path; content:"b"; bufferlen:2;       ~ http://host/b?c ~ true
            http_uri:query; content:"b";                   ~ /b ~ false
            http_uri:query; pcre:"/^x;y$/";                ~ /b?x;y ~ true
            http_uri; bufferlen:3<=>4;                     ~ /ab ~ true
            http_uri; bufferlen:3<>5;                      ~ /ab ~ false
            http_uri; regex:"AB",nocase;                   ~ /ab ~ true
            http_uri; content:"a"; isdataat:1,relative;    ~ /ab ~ false
            http_header; content:"k=v";                    ~ / ~ false
            http_cookie; content:"k=v";                    ~ / ~ true
            http_header; content:"Agent: a b";             ~ / ~ true
            http_raw_header; content:"b|0D 0A|";           ~ / ~ false
            http_header:field user-agent; bufferlen:3;     ~ / ~ true
            http_header:field referer; content:"a";        ~ / ~ false
            flow:to_server; http_method; content:"POST"; pkt_data; content:"body",depth 4; ~ / ~ true
            flow:to_server; http_method; content:"POST"; pkt_data; content:"Cookie"; ~ / ~ false
            flow:to_client; http_uri; content:"/x"; file_data; content:"ok"; ~ /x ~ true
            flow:to_client; http_uri; content:"/x"; file_data; content:"ok"; ~ /y ~ false
            content:"a%20B"; nocase; http_header; content:"/x"; http_uri; ~ /x ~ true
            content:"/X"; fast_pattern:only; http_uri; urilen:2<>3; ~ /x ~ true
            uricontent:"/a"; pcre:"/^b$/UR";               ~ /ab ~ true
            """)
    void httpBuffersHoldWhatSnortPutsInThem(String options, String uri, boolean fires) throws IOException {
        String request =
                "POST " + uri + " HTTP/1.1\r\nContent-Length: 4\r\nCookie: k=v\r\nUser-Agent: a%20b\r\n\r\nbody";
        assertEquals(fires ? List.of(1) : List.of(), fired(ANY + options + " sid:1;)", web(80, request)));
    }

    @Test
    void aKnownServiceDecidesInPlaceOfThePorts() throws IOException {
        String rules = """
                alert tcp any any -> any 80 (http_uri; content:"/x"; service:http; sid:1;)
                alert tcp any any -> any 81 (content:"/x"; service:smtp; sid:2;)
                alert tcp any any -> any 80 (content:"/x"; service:http; sid:3;)
                alert tcp any any -> any 80 (content:"body",depth 4; service:http; sid:4;)
                alert tcp any any -> any 81 (content:"/x"; service:http; sid:5;)
                alert http (http_uri; content:"/x"; sid:6;)
                """;
        assertEquals(List.of(1, 4, 5, 6), fired(rules, web(81, "POST /x HTTP/1.1\r\nContent-Length: 4\r\n\r\nbody")));
        assertEquals(List.of(2, 5), fired(rules, web(81, "some /x")));
        assertEquals(List.of(2, 5), fired(rules, web(81, "USER /x\r\n")));
    }

    @Test
    void berStepsWalkIntoAndPastElements() throws IOException {
        Traffic traffic = new Traffic();
        traffic.udp(999).toServer("ID\1\1\1\60\2hi");
        String rules = """
                alert udp (content:"ID"; ber_skip:0x01; ber_skip:0x02,optional; ber_data:0x30; content:"hi",within 2; sid:1;)
                alert udp (content:"ID"; ber_data:0x30; sid:2;)
                """;
        assertEquals(List.of(1), fired(rules, traffic));
    }

    @Test
    void sipListsTestTheMethodAndTheCode() throws IOException {
        Traffic traffic = new Traffic();
        traffic.udp(5060).toServer("INVITE sip:a SIP/2.0\r\nX: y\r\n\r\n").toClient("SIP/2.0 404 No\r\nX: y\r\n\r\n");
        String rules = """
                alert udp (sip_method:bye invite; sid:1;)
                alert udp (sip_method:!invite; sid:2;)
                alert udp (sip_stat_code:4; sid:3;)
                alert udp (sip_stat_code:180; sid:4;)
                """;
        assertEquals(List.of(1, 3), fired(rules, traffic));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void aRuleMaySpanLinesAndHoldComments(String newline) throws IOException {
        String rules = """
                #begin
                alert tcp (content:"GET",nocase; sid:9;)
                #end
                alert tcp
                (
                    msg:"a; b (c)"; # why
                    /* not this: content:"zzz"; */
                    content:"get", nocase;
                    sid:1;
                )
                /* alert tcp (content:"GET",nocase; sid:8;)
                */
                alert tcp (content:"GET",nocase; enable:no; sid:7;)
                """;
        assertEquals(List.of(1), fired(rules.replace("\n", newline), web(80, "GET / HTTP/1.1\r\n\r\n")));
    }

    @Test
    void aBadRuleIsPointedAtAndStubsAreNamed() throws IOException {
        Workbench bench = new Workbench(folder);
        String rules = bench.write("a.rules", """
                alert tcp (
                  content:"a",nocsae; sid:1; )
                alert tcp (msg:"stub"; soid:3|2; gid:3; sid:2;)
                alert (gid:116; sid:3;)
                alert tcp (js_data; content:"a"; sid:4;)
                alert tcp (content:"a"; sid:5;)
                """);
        Workbench.Outcome outcome = snort(
                "-R", rules, "-r", web(80, "a").write(folder.resolve("a.pcap")).toString());
        for (String part : List.of("a.rules:2:15", "'nocase'", "shared-object", "built-in", "js_data", "1 active")) {
            assertTrue(outcome.err().contains(part), outcome.err());
        }
    }

    @Test
    void oneRunMixesDialectsEvenFromTheCacheUnlessAFlagNamesOne() throws IOException {
        Workbench bench = new Workbench(folder);
        bench.write("a.rules", "alert http any any -> any any (http.uri; content:\"/x\"; sid:1;)");
        bench.write("b.rules", ANY + "content:\"/x\"; http_uri; sid:2;)");
        bench.write("c.rules", ANY + "http_uri; content:\"/X\",nocase; sid:3;)");
        String capture = web(80, "GET /x HTTP/1.1\r\n\r\n")
                .write(folder.resolve("a.pcap"))
                .toString();
        List<String> words = new ArrayList<>(List.of("snort", "-R", folder.toString(), "-r", capture, "-A", "fast"));
        words.addAll(List.of("--set", "detect.rule-cache.path=" + folder.resolve("cache")));
        assertEquals(List.of(1, 2, 3), sids(Workbench.run(words)));
        assertEquals(List.of(1, 2, 3), sids(Workbench.run(words)));
        words.addAll(List.of("--dialect", "snort2"));
        assertEquals(List.of(2), sids(Workbench.run(words)));
    }

    @Test
    void aLargeFileIsToldFromASample() throws IOException {
        String rule = ANY + "content:\"/X\",nocase; rem:\"" + "x".repeat(1000) + "\"; sid:%d;)\n";
        StringBuilder rules = new StringBuilder();
        for (int sid = 1; sid <= 150; sid++) {
            rules.append(rule.formatted(sid));
        }
        String said =
                new Workbench(folder).replay(rules.toString(), web(80, "a")).err();
        assertTrue(said.contains("150 active"), said);
    }

    static Traffic web(int port, String request) {
        Traffic traffic = new Traffic();
        traffic.tcp(port)
                .handshake()
                .toServer(request)
                .toClient(request.contains("HTTP") ? OK : "?")
                .close();
        return traffic;
    }

    static Workbench.Outcome snort(String... flags) {
        List<String> words = new ArrayList<>(List.of("snort", "--set", "detect.rule-cache.enabled=no"));
        words.addAll(List.of(flags));
        return Workbench.run(words);
    }

    static List<Integer> sids(Workbench.Outcome outcome) {
        return Pattern.compile("\\[1:(\\d+):")
                .matcher(outcome.out())
                .results()
                .map(found -> Integer.valueOf(found.group(1)))
                .distinct()
                .sorted()
                .toList();
    }

    private List<Integer> fired(String rules, Traffic traffic) throws IOException {
        String file = new Workbench(folder).write("test.rules", rules);
        Workbench.Outcome outcome =
                snort("-R", file, "-r", traffic.write(folder.resolve("a.pcap")).toString(), "-A", "fast", "-q");
        assertEquals("", outcome.err());
        return sids(outcome);
    }
}
