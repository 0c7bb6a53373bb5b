package dev.weir.engine.protocol.sip;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.damaged;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.ParserBench;
import dev.weir.engine.testkit.Traffic;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SipTest {
    private static final String SDP = "v=0\r\no=- 1 2 IN IP4 10.0.0.1\r\ns=Call\r\nt=0 0\r\n"
            + "m=audio 4 RTP/AVP 0\r\na=one\r\na=two\r\nm=video 6 RTP/AVP 9\r\nk=prompt\r\n";
    private static final String INVITE = "INVITE sip:b@example.com SIP/2.0\r\nVia: first\r\nv : second\r\n"
            + "Content-Length: " + SDP.length() + "\r\n\r\n" + SDP;

    @Property(tries = 20, seed = "1")
    void messagesOfAStreamAreReadHoweverTheyAreCut(@ForAll @IntRange(min = 1, max = 300) int segmentSize) {
        Traffic traffic = new Traffic();
        traffic.tcp(5060)
                .handshake()
                .segmentSize(segmentSize)
                .toServer(INVITE + "\r\n" + INVITE)
                .toClient("SIP/2.0 180 Ringing now\r\n\r\n");
        Dissection sip = new Dissection().run(traffic);
        assertEquals(List.of("first", "second"), sip.texts(1, TO_SERVER, "sip.via"));
        assertEquals(List.of(SDP), sip.texts(1, TO_SERVER, "sip.body"));
        assertEquals(List.of("Ringing now"), sip.texts(2, TO_CLIENT, "sip.stat_msg"));
    }

    @Test
    void theVersionTellsSipFromHttpAndSsdp() {
        for (String version : List.of("SIP/2.0", "HTTP/1.1")) {
            Traffic stream = new Traffic();
            stream.tcp(9).handshake().toServer("OPTIONS * " + version + "\r\nVia: somewhere\r\n\r\n");
            Traffic datagram = new Traffic();
            datagram.udp(9).toServer("NOTIFY * " + version + "\r\n\r\n");
            boolean sip = version.startsWith("SIP");
            assertEquals(
                    sip ? "sip" : "http", new Dissection().run(stream).session().protocolName());
            assertEquals(
                    sip ? "sip" : "failed",
                    new Dissection().run(datagram).session().protocolName());
        }
    }

    @Test
    void theDescriptionIsLoggedByMedium() {
        Traffic traffic = new Traffic();
        traffic.udp(9).toServer(INVITE);
        String log = new Dissection().run(traffic).log(0, Map.of());
        assertTrue(
                log.contains("session_name=Call time_descriptions[{time=0 0}] media_descriptions[{media=audio 4"
                        + " RTP/AVP 0 attributes[one two]} {media=video 6 RTP/AVP 9 encryption_key=prompt}]}"),
                log);
    }

    @Test
    void endlessHeadersEndTheParsing() {
        ParserBench sip = new ParserBench(new SipProtocol())
                .inPiecesOf(1400)
                .toServer("BYE a SIP/2.0\r\n" + "a: b\r\n".repeat(12_000));
        assertEquals(List.of("headers_too_long"), sip.events(0));
        assertTrue(sip.hasFailed());
    }

    @Property(tries = 200, seed = "1")
    void damageCausesNoFault(@ForAll long seed) {
        Traffic traffic = new Traffic();
        traffic.udp(5060).toServer(INVITE).toServer(damaged(INVITE, 0, seed));
        new Dissection().run(traffic).assertSound();
    }
}
