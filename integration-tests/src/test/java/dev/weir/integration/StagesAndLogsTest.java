package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.packet.TcpFlags;
import dev.weir.engine.testkit.TcpConversation;
import dev.weir.engine.testkit.TlsMessages;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.UdpExchange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules that depend on how far a transaction or a flow has come, and those that steer the logs. */
class StagesAndLogsTest {
    private static final String REQUEST = "GET / HTTP/1.1\r\nHost: a.test\r\n\r\n";
    private static final String RESPONSE = "HTTP/1.1 200 OK\r\nContent-Length: 4\r\n\r\n";
    private static final int HANDSHAKE = 22;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            http  # http.header; content:"evil";                      # 1
            http  # http.header; content:"chunked"; content:"evil";   # 1
            http  # http.header; content:"chunked";                   # 1
            http  # http.method; content:"POST"; http.header; pcre:"/e.i./"; # 1
            http  # http.header; content:"other";                     # 0
            http1:request_line  #                                     # 1
            http1:request_body  #                                     # 3
            http1:request_line  # http.uri; content:"/";              # 1
            http1 # app-layer-state:>request_headers;                 # 1
            http1 # app-layer-state:<request_headers;                 # 0
            tcp:flow_start      #                                     # 2
            """)
    void seesLateTrailersAndEachStage(String protocol, @Nullable String options, int alerts) throws Exception {
        Traffic traffic = new Traffic();
        traffic.tcp(80)
                .handshake()
                .toServer("POST / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n")
                .toServer("2\r\nab\r\n")
                .toServer("0\r\nX-Late: evil\r\n\r\n")
                .close();
        assertEquals(
                alerts,
                Detections.sids(rule(protocol, Objects.requireNonNullElse(options, "")), traffic)
                        .size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            tcp # lua:a.lua;                  # Weir runs no Lua scripts
            tcp:pre_flow #  dsize:1;          # blocks nothing
            tls:hello # flow:to_server;       # the stages of tls are request_started, client_in_progress
            """)
    void saysWhyItRefusesARule(String protocol, String options, String cause) throws IOException {
        String said = new Workbench(folder)
                .replay(rule(protocol, options), new Traffic())
                .err();
        assertTrue(said.contains(cause), said);
    }

    @Test
    void triesALoneSslStateOnlyUntilTheHelloIsPast() throws Exception {
        Traffic traffic = new Traffic();
        handshake(traffic)
                .toServer(Bytes.ascii(TlsMessages.record(HANDSHAKE, TlsMessages.handshake(16, "key"))))
                .close();
        String keyExchange = "flow:to_server; ssl_state:client_keyx;";
        assertEquals(List.of(), Detections.sids(rule("tls", keyExchange), traffic));
        assertEquals(List.of(1), Detections.sids(rule("tls", keyExchange + " content:\"key\";"), traffic));
    }

    @Test
    void storesTheChainThatARuleAsksFor() throws IOException {
        Workbench bench = new Workbench(folder);
        Traffic traffic = new Traffic();
        handshake(traffic).close();
        bench.replay(
                rule("tls", "tls.store; noalert;"),
                traffic,
                "--set",
                "outputs.2.tls-store.enabled=yes",
                "--set",
                "outputs.2.tls-store.certs-log-dir=certs");
        try (Stream<Path> listing = Files.list(folder.resolve("logs/certs"))) {
            List<Path> files = listing.sorted().toList();
            assertEquals(2, files.size());
            assertTrue(Files.readString(files.get(0)).contains("TLS SUBJECT:       CN=a.test\n"));
            assertTrue(Files.readString(files.get(1)).startsWith("-----BEGIN CERTIFICATE-----\nM"));
        }
    }

    @ParameterizedTest
    @CsvSource({"tx,2", "flow,1"})
    void aConfigRuleKeepsTransactionsOutOfTheLog(String scope, int records) throws IOException {
        Workbench bench = new Workbench(folder);
        Traffic traffic = new Traffic();
        TcpConversation flow = traffic.tcp(80).handshake();
        for (String host : List.of("a.test", "quiet.test", "a.test")) {
            flow.toServer(REQUEST.replace("a.test", host)).toClient(RESPONSE + "body");
        }
        String rule = rule("http", "http.host; content:\"quiet\"; config:logging disable,type tx,scope " + scope + ";");
        bench.replay(rule.replace("alert", "config"), traffic, "-c", bench.eveConfiguration("types: [http]"));
        assertEquals(records, bench.records("http").size());
    }

    @Test
    void logsEachFrameOnceButNotAResponseWhoseHeadWasLost() throws IOException {
        Workbench bench = new Workbench(folder);
        Traffic traffic = new Traffic();
        traffic.tcp(80)
                .handshake()
                .toServer(REQUEST)
                .toClient(RESPONSE + "body")
                .toServer(REQUEST)
                .lose(Direction.TO_CLIENT, RESPONSE.length())
                .toClient("body")
                .close();
        bench.replay("", traffic, "-c", bench.eveConfiguration("types: [frame]"));
        assertEquals(
                List.of("request 2", "request 3", "response 2", "stream 1", "stream 1"),
                bench.records("frame").stream()
                        .map(record -> record.at("/frame/type").asText() + " " + record.at("/frame/id"))
                        .sorted()
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"toserver,1,true", "toserver,3,false", "either,1,true", "both,1,false"})
    void anElephantSendsEnoughWithinTheInterval(String side, int pause, boolean alerts) throws Exception {
        Traffic traffic = new Traffic();
        UdpExchange flow = traffic.udp(9).toServer(new byte[600]).toClient("x");
        traffic.pause(pause);
        flow.toServer(new byte[600]);
        assertEquals(
                alerts ? List.of(1) : List.of(),
                Detections.sids(
                        rule("udp", "flow.elephant:" + side + ";"),
                        traffic,
                        "flow.rate-tracking.bytes=1000",
                        "flow.rate-tracking.interval=3"));
    }

    @Test
    void followsAConnectionThatARunOfDecoySynsPrecedes() throws Exception {
        Traffic traffic = new Traffic();
        for (int decoy = 1; decoy < 15; decoy++) {
            traffic.tcp(Traffic.CLIENT, 2000, Traffic.SERVER, 80)
                    .initialSequences(decoy * 100_000, 0)
                    .segment(Direction.TO_SERVER, TcpFlags.SYN, -1, new byte[0]);
        }
        traffic.tcp(Traffic.CLIENT, 2000, Traffic.SERVER, 80)
                .handshake()
                .toServer(REQUEST)
                .close();
        assertEquals(List.of(1), Detections.sids(rule("http", "http.method; content:\"GET\";"), traffic));
    }

    @Test
    void logsTheLastAlertBeforeAnUpgradeWithTheEndsAsFirstSeen() throws IOException {
        Workbench bench = new Workbench(folder);
        Traffic traffic = new Traffic();
        traffic.tcp(80)
                .toClient("HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: h2c\r\n\r\n")
                .toServer("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n");
        bench.replay(
                "drop http " + Traffic.CLIENT + " any -> any any (sid:1;)", traffic, "--set", "stream.midstream=yes");
        JsonNode alert = bench.records("alert").get(0);
        assertEquals("to_server 80", alert.path("direction").asText() + " " + alert.path("src_port"));
    }

    private static TcpConversation handshake(Traffic traffic) {
        return traffic.tcp(443)
                .handshake()
                .toServer(Bytes.ascii(TlsMessages.record(HANDSHAKE, TlsMessages.clientHello("a.test"))))
                .toClient(Bytes.ascii(TlsMessages.record(
                        HANDSHAKE, TlsMessages.serverHello(false) + TlsMessages.certificates("a.test"))));
    }

    private static String rule(String protocol, String options) {
        return "alert " + protocol + " any any -> any any (" + options + " sid:1;)";
    }
}
