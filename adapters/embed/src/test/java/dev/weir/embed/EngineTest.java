package dev.weir.embed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EngineTest {
    private static final long NOW = Traffic.START_MICROS;
    private static final String URI_RULE =
            "alert http any any -> any any (msg:\"admin\"; http.uri; content:\"/admin\"; priority:1; sid:1;)\n";
    private static final String REQUEST = "GET /admin HTTP/1.1\r\nHost: a\r\n\r\n";

    private final List<Alert> alerts = new ArrayList<>();

    @Test
    void packetsRaiseAlertsThatDescribeThemselves() {
        Traffic traffic = new Traffic();
        traffic.tcp(80).handshake().segmentSize(5).toServer(REQUEST).close();
        try (Engine engine = Engine.open(rules(URI_RULE), alerts::add)) {
            feed(engine, traffic);
            assertEquals(1, engine.counters().get("detect.alert"));
        }
        Alert alert = alerts.get(0);
        assertEquals(
                List.of(1L, "admin", 1, Traffic.CLIENT, Traffic.SERVER, 80),
                List.of(
                        alert.sid(),
                        alert.message(),
                        alert.severity(),
                        alert.sourceAddress(),
                        alert.destinationAddress(),
                        alert.destinationPort()));
        assertTrue(alert.json().contains("\"url\":\"/admin\""), alert.json());
    }

    @Test
    void streamsAlertAsSoonAsTheyAreFedInEitherIpVersionAndOnReusedPorts() {
        List<String> warnings = new ArrayList<>();
        String body = "alert http any any -> any any (file.data; content:\"needle\"; sid:2;)";
        try (Engine engine = Engine.open(rules(URI_RULE + body), listener(warnings))) {
            for (String host : List.of("10.0.0.", "2001:db8::", "10.0.0.")) {
                alerts.clear();
                try (Connection connection = engine.connect(
                        new InetSocketAddress(host + 1, 4000), new InetSocketAddress(host + 2, 80), NOW)) {
                    connection.toServer(bytes(REQUEST), NOW);
                    assertEquals(List.of(1L), sids());
                    connection.toClient(
                            bytes("HTTP/1.1 200 OK\r\nContent-Length: 90006\r\n\r\n" + "x".repeat(90_000) + "needle"),
                            NOW);
                }
                assertEquals(List.of(1L, 2L), sids());
            }
        }
        assertEquals(List.of(), warnings);
    }

    @Test
    void newRulesMeetTheFlowsThatAreOpen() {
        try (Engine engine = Engine.open(rules(URI_RULE), alerts::add);
                Connection connection = connect(engine)) {
            connection.toServer(bytes(REQUEST), NOW);
            engine.setRules(rules(URI_RULE.replace("sid:1", "sid:2")));
            connection.toServer(bytes(REQUEST), NOW);
        }
        assertEquals(List.of(1L, 2L), sids());
    }

    @Test
    void timeAloneEndsIdleFlows() {
        Traffic traffic = new Traffic();
        traffic.tcp(9999).handshake().toServer("nee").toServer("dle");
        try (Engine engine =
                Engine.open(rules("alert tcp any any -> any any (content:\"needle\"; sid:3;)"), alerts::add)) {
            feed(engine, traffic);
            assertEquals(List.of(), sids());
            engine.advanceTime(NOW + TimeUnit.DAYS.toMicros(1));
            assertEquals(List.of(3L), sids());
        }
    }

    @Test
    void snortRulesLoadAndBadOnesAreNamed() {
        Rules rules =
                rules("alert tcp any any -> any any (http_uri; content:\"/ADMIN\",nocase; sid:4;)\nalert tcp (\n");
        assertEquals(1, rules.size());
        assertTrue(
                rules.problems().get(0).startsWith("rules:2:"), rules.problems().toString());
        try (Engine engine = Engine.open(rules, alerts::add)) {
            connect(engine).toServer(bytes(REQUEST), NOW);
        }
        assertEquals(List.of(4L), sids());
    }

    @Test
    void aListenerThatThrowsLosesNoOtherAlert() {
        Listener fussy = alert -> {
            if (alert.sid() == 1) {
                throw new UnsupportedOperationException();
            }
            alerts.add(alert);
        };
        try (Engine engine = Engine.open(rules(URI_RULE + URI_RULE.replace("sid:1", "sid:2")), fussy)) {
            Connection connection = connect(engine);
            assertThrows(UnsupportedOperationException.class, () -> connection.toServer(bytes(REQUEST), NOW));
        }
        assertEquals(List.of(2L), sids());
    }

    @Test
    void noThreadIsStartedEvenForManyRules() {
        String many = IntStream.range(2, 2500)
                .mapToObj(sid -> "alert tcp any any -> any any (content:\"word" + sid + "\"; sid:" + sid + ";)\n")
                .collect(Collectors.joining());
        long before = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
        try (Engine engine = Engine.open(rules(URI_RULE + many), alerts::add)) {
            connect(engine).toServer(bytes(REQUEST), NOW);
        }
        assertEquals(before, ManagementFactory.getThreadMXBean().getTotalStartedThreadCount());
        assertEquals(List.of(1L), sids());
    }

    @Test
    void misuseIsRefused(@TempDir Path folder) {
        assertThrows(IOException.class, () -> Rules.read(Configuration.defaults(), folder.resolve("missing.rules")));
        assertThrows(IOException.class, () -> Configuration.read(folder.resolve("missing.yaml")));
        Rules unusable = Rules.parse(Configuration.defaults().with("stream.midstream", "perhaps"), URI_RULE);
        assertThrows(IllegalArgumentException.class, () -> Engine.open(unusable, alerts::add));
        Engine engine = Engine.open(rules(URI_RULE), alerts::add);
        InetSocketAddress v4 = new InetSocketAddress("10.0.0.1", 1);
        assertThrows(IllegalArgumentException.class, () -> engine.connect(v4, new InetSocketAddress("::1", 1), NOW));
        engine.close();
        assertThrows(IllegalStateException.class, () -> engine.packet(Engine.ETHERNET, bytes("x"), NOW));
    }

    private Listener listener(List<String> warnings) {
        return new Listener() {
            @Override
            public void alert(Alert alert) {
                alerts.add(alert);
            }

            @Override
            public void warning(String message) {
                warnings.add(message);
            }
        };
    }

    private List<Long> sids() {
        return alerts.stream().map(Alert::sid).toList();
    }

    private static Connection connect(Engine engine) {
        return engine.connect(new InetSocketAddress("10.0.0.1", 4000), new InetSocketAddress("10.0.0.2", 80), NOW);
    }

    private static void feed(Engine engine, Traffic traffic) {
        for (int i = 0; i < traffic.frames().size(); i++) {
            ByteBuffer frame = ByteBuffer.wrap(traffic.frames().get(i));
            engine.packet(Engine.ETHERNET, i % 2 == 0 ? frame : frame.asReadOnlyBuffer(), traffic.micros(i));
        }
    }

    private static Rules rules(String text) {
        return Rules.parse(Configuration.defaults(), text);
    }

    private static ByteBuffer bytes(String text) {
        return ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8));
    }
}
