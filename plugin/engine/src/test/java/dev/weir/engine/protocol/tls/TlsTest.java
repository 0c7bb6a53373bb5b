package dev.weir.engine.protocol.tls;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.TlsMessages.certificates;
import static dev.weir.engine.testkit.TlsMessages.clientHello;
import static dev.weir.engine.testkit.TlsMessages.handshake;
import static dev.weir.engine.testkit.TlsMessages.record;
import static dev.weir.engine.testkit.TlsMessages.serverHello;
import static dev.weir.engine.testkit.Wire.damaged;
import static dev.weir.engine.testkit.Wire.hex;
import static dev.weir.engine.testkit.Wire.sized;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TlsTest {
    private static final String HELLO = record(22, clientHello("www.example"));
    private static final String FLIGHT = serverHello(false) + certificates("www.example");
    private static final String REPLY = record(22, FLIGHT);
    private static final Map<String, String> EXTENDED = Map.of("extended", "yes");

    private static Dissection exchange(Dissection dissection, String request, String response, int segmentSize) {
        Traffic traffic = new Traffic();
        traffic.tcp(8443).handshake().segmentSize(segmentSize).toServer(request).toClient(response);
        return dissection.run(traffic);
    }

    private static Dissection exchange(String request, String response) {
        return exchange(new Dissection().wanting("ja3.hash"), request, response, 1400);
    }

    @Test
    void rulesSeeTheHellos() {
        Dissection tls = exchange(HELLO, REPLY);
        assertEquals(List.of("www.example"), tls.texts(0, TO_SERVER, "tls.sni"));
        assertEquals(List.of("h2", "http/1.1"), tls.texts(0, TO_SERVER, "tls.alpn"));
        assertEquals(List.of("time"), tls.texts(0, TO_CLIENT, "tls.random_time"));
    }

    @Test
    void fingerprintsLeaveGreaseOut() {
        Dissection tls = exchange(HELLO, REPLY);
        assertEquals(List.of("771,49199-4865,0-10-11-13-16-43,29,0"), tls.texts(0, TO_SERVER, "ja3.string"));
        assertEquals(List.of("d295ec81cb445032108ce316be69d0d8"), tls.texts(0, TO_SERVER, "ja3.hash"));
        assertEquals(List.of("771,49199,11"), tls.texts(0, TO_CLIENT, "ja3s.string"));
        assertEquals(List.of("t13d0206h2_c1929292aa6b_5e519ef2b8a0"), tls.texts(0, TO_SERVER, "ja4.hash"));
    }

    @Test
    void fingerprintsAreLoggedOnlyWhenARuleOrASettingAsks() {
        assertFalse(
                exchange(new Dissection(), HELLO, REPLY, 99).log(0, EXTENDED).contains("ja3"));
        Dissection asked = new Dissection().set("app-layer.protocols.tls.ja3-fingerprints", "yes");
        assertTrue(exchange(asked, HELLO, REPLY, 99).log(0, EXTENDED).contains("ja3s{"));
    }

    @Test
    void theRecordDescribesTheCertificate() {
        Dissection tls = exchange(HELLO, REPLY);
        assertEquals(
                "tls{subject=CN=www.example issuerdn=C=NL, O=Example CA, OID(1.2.3.4)=odd"
                        + " subjectaltname[www.example [192, 0, 2, 1]]}",
                tls.log(0, Map.of()));
        assertEquals("tls{serial=00:F1}", tls.log(0, Map.of("custom.0", "serial")));
        assertEquals("tls{notafter=2020-12-31T23:59:59}", tls.log(0, Map.of("custom.0", "not_after")));
    }

    @Test
    void versionsAndStatesCanBeTested() {
        Dissection tls = exchange(HELLO, record(22, serverHello(true)));
        assertTrue(tls.holds(0, TO_CLIENT, "tls.version", "1.3"));
        assertTrue(tls.holds(0, TO_CLIENT, "ssl_version", "!sslv3, !tls1.2"));
        assertFalse(tls.holds(0, TO_CLIENT, "ssl_version", "tls1.1,tls1.2"));
        assertTrue(tls.holds(0, TO_CLIENT, "ssl_state", "client_hello|server_hello"));
        assertFalse(tls.holds(0, TO_CLIENT, "ssl_state", "!server_hello"));
        assertThrows(IllegalArgumentException.class, () -> tls.holds(0, TO_CLIENT, "ssl_version", "tls9"));
    }

    @Test
    void theCertificatesDatesCanBeTested() {
        Dissection tls = exchange(HELLO, REPLY);
        assertTrue(tls.holds(0, TO_CLIENT, "tls_cert_expired", ""));
        assertFalse(tls.holds(0, TO_CLIENT, "tls_cert_valid", ""));
        assertTrue(tls.holds(0, TO_CLIENT, "tls_cert_notbefore", "2020"));
        assertTrue(tls.holds(0, TO_CLIENT, "tls_cert_notafter", "2020-12-31 23<>2021-01"));
        assertFalse(tls.holds(0, TO_CLIENT, "tls_cert_notbefore", "<1577836800"));
        assertThrows(IllegalArgumentException.class, () -> tls.holds(0, TO_CLIENT, "tls_cert_notafter", "2020-13"));
    }

    @Test
    void payloadRulesStopAtApplicationDataUnlessToldOtherwise() {
        String reply = REPLY + record(23, "secret");
        assertTrue(exchange(HELLO, reply).flow().noPayloadInspection);
        Dissection framed = new Dissection().wanting("tls.pdu");
        assertTrue(exchange(framed, HELLO, reply.substring(0, reply.length() - 1), 99)
                .flow()
                .noPayloadInspection);
        Dissection full = new Dissection().set("app-layer.protocols.tls.encryption-handling", "full");
        assertFalse(exchange(full, HELLO, reply, 99).flow().noPayloadInspection);
        Dissection bypass = new Dissection().set("app-layer.protocols.tls.encryption-handling", "bypass");
        assertTrue(exchange(bypass, HELLO, reply, 99).flow().isBypassed());
    }

    @Test
    void aHeartbeatThatAsksForMoreThanItSendsIsAnEvent() {
        assertEquals(
                List.of("overflow_heartbeat_message"),
                exchange(HELLO + record(24, hex("01 4000")), REPLY)
                        .transaction(0)
                        .events());
    }

    @Test
    void aBrokenCertificatesEventSaysWhatIsCutShort() {
        Map.of("3006 3084fffffffa", "invalid_certificate", "3005 3084ffffff", "certificate_invalid_length")
                .forEach((der, event) -> {
                    String reply = record(22, serverHello(false) + handshake(11, sized(3, sized(3, hex(der)))));
                    assertEquals(
                            List.of(event),
                            exchange(HELLO, reply).transaction(0).events());
                });
    }

    @Test
    void theHandshakeIsDoneWithTheLastCertificateThatIsDue() {
        assertTrue(exchange(HELLO, REPLY).transaction(0).isReadyToLog());
        String asking = record(22, FLIGHT + handshake(13, "request") + handshake(14, ""));
        assertEquals("server_hello_done", exchange(HELLO, asking).transaction(0).progressName(TO_CLIENT));
    }

    @Test
    void anSsl2HelloIsRecognisedOnAnyPort() {
        Dissection tls = exchange(hex("801c 01 0002 0003 0000 0010 010080") + "c".repeat(16), REPLY);
        assertTrue(tls.holds(0, TO_SERVER, "tls.version", "0x0002"));
        assertEquals(List.of("CN=www.example"), tls.texts(0, TO_CLIENT, "tls.cert_subject"));
    }

    @Property(tries = 40, seed = "1")
    void theResultIsTheSameHoweverRecordsAndSegmentsAreCut(
            @ForAll @IntRange(min = 1, max = 200) int recordSize,
            @ForAll @IntRange(min = 1, max = 99) int segmentSize) {
        String reply = Splitter.fixedLength(recordSize)
                .splitToStream(FLIGHT)
                .map(piece -> record(22, piece))
                .collect(Collectors.joining());
        Dissection cut = new Dissection().wanting("ja3.hash");
        assertEquals(
                exchange(HELLO, REPLY).log(0, EXTENDED),
                exchange(cut, HELLO, reply, segmentSize).log(0, EXTENDED));
    }

    @Property(tries = 200, seed = "1")
    void damagedHandshakesCanStillBeLogged(@ForAll long seed) {
        Dissection tls = exchange(damaged(HELLO, 5, seed), damaged(REPLY, 5, seed));
        String log = tls.log(0, EXTENDED);
        assertTrue(log.isEmpty() || log.endsWith("}"));
        assertEquals(0, tls.count("app_layer.error.internal"));
    }
}
