package dev.weir.integration;

import static dev.weir.integration.Detections.sids;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.packet.TcpFlags;
import dev.weir.engine.testkit.TcpConversation;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.UdpExchange;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DetectionTest {
    private static final String TCP = "alert tcp any any -> any any ";
    private static final String HTTP = "alert http any any -> any any ";
    private static final String UDP = "alert udp any any -> any any ";
    private static final String REQUEST = "GET /a/b.php HTTP/1.1\r\nHost: www.example.org\r\n\r\n";
    private static final String RESPONSE = "HTTP/1.1 200 OK\r\nContent-Length: 7\r\n\r\nMZ body";

    private final Traffic traffic = new Traffic();

    @Property(seed = "5", tries = 60)
    void findsAContentOnceWhereverPacketsAndChunksCutIt(@ForAll long seed) throws Exception {
        Random random = new Random(seed);
        int segment = 1 + random.nextInt(random.nextBoolean() ? 20 : 1400);
        int firstCut = (2560 + segment - 1) / segment * segment;
        String stream = ".".repeat(firstCut - random.nextInt(20)) + "a-rare-marker" + ".".repeat(3000);
        Traffic cut = new Traffic();
        TcpConversation conversation = cut.tcp(9000).handshake();
        for (int at = 0; at < stream.length(); at += segment) {
            conversation.toServer(stream.substring(at, Math.min(stream.length(), at + segment)));
        }
        conversation.close();

        assertEquals(List.of(1), sids(TCP + "(content:\"a-rare-marker\"; sid:1;)", cut));
    }

    @Test
    void aHeavyFlowGivesTheSameAlertsWhenScannedAhead() throws Exception {
        TcpConversation conversation = traffic.tcp(9000).segmentSize(1400).handshake();
        for (int i = 0; i < 40; i++) {
            conversation.toClient("x".repeat(50_000 + i) + "milestone");
            if (i % 7 == 0) {
                conversation.lose(Direction.TO_CLIENT, 100);
            }
        }
        conversation.close();
        Ruleset rules = Detections.compile(Detections.parse(TCP + "(content:\"milestone\"; sid:1;)"));
        List<String> alone = Detections.alerts(rules, traffic, 1, "stream.reassembly.depth=0");

        assertEquals(40, alone.size());
        assertEquals(alone, Detections.alerts(rules, traffic, 3, "stream.reassembly.depth=0"));
    }

    @Test
    void inspectsTheBytesThatAnOverlapPutInPlaceOfScannedOnes() throws Exception {
        traffic.tcp(9000)
                .handshake()
                .unacknowledged(Direction.TO_SERVER, "a-rare-xxxxxx")
                .segment(Direction.TO_SERVER, TcpFlags.ACK, 7, Bytes.ascii("marker"))
                .ack(Direction.TO_CLIENT)
                .close();
        String rule = TCP + "(content:\"a-rare-marker\"; sid:1;)";

        assertEquals(List.of(1), sids(rule, traffic, "host-os-policy.last.0=0.0.0.0/0"));
    }

    @Test
    void aBitSetOnAPacketIsSeenByALaterRuleOnTheSamePacket() throws Exception {
        traffic.udp(9000).toServer("hello");

        assertEquals(
                List.of(1),
                sids(
                        UDP + "(flowbits:isset,seen; sid:1;)\n" + UDP
                                + "(content:\"hello\"; flowbits:set,seen; noalert; sid:2;)",
                        traffic));
    }

    @Test
    void aHostBitCrossesFlowsUntilItExpires() throws Exception {
        traffic.udp(9000).toServer("set");
        traffic.udp(9001).toServer("test");
        traffic.pause(11).udp(9002).toServer("test");
        String rules = UDP + "(content:\"set\"; xbits:set,x,track ip_src,expire 10; noalert; sid:1;)\n" + UDP
                + "(content:\"test\"; xbits:isset,x,track ip_src; sid:2;)";

        assertEquals(List.of(2), sids(rules, traffic));
    }

    @ParameterizedTest
    @CsvSource({
        "'threshold:type limit,track by_src,count 2,seconds 60', 2",
        "'threshold:type threshold,track by_src,count 3,seconds 60', 3",
        "'threshold:type both,track by_rule,count 3,seconds 60', 1",
        "'threshold:type backoff,track by_flow,count 1,multiplier 3', 3",
        "'detection_filter:track by_dst,count 4,seconds 60', 6"
    })
    void thresholdsLetTheRightNumberOfTenMatchesThrough(String limit, int alerts) throws Exception {
        UdpExchange exchange = traffic.udp(9000);
        for (int i = 0; i < 10; i++) {
            exchange.toServer("ping");
        }

        assertEquals(
                alerts,
                sids(UDP + "(content:\"ping\"; " + limit + "; sid:1;)", traffic).size());
    }

    @Test
    void aPassOnATransactionSilencesTheRestOfItsFlow() throws Exception {
        traffic.tcp(80).handshake().toServer(REQUEST).toClient(RESPONSE).close();
        String alert = HTTP + "(file.data; content:\"body\"; sid:1;)\n";

        assertEquals(List.of(1), sids(alert, traffic));
        assertEquals(
                List.of(), sids(alert + "pass http any any -> any any (http.uri; content:\"/a\"; sid:2;)", traffic));
    }

    @Test
    void aDropEndsTheInspectionOfItsFlowUnlessToldNotTo() throws Exception {
        traffic.tcp(80).handshake().toServer(REQUEST).toClient(RESPONSE).close();
        String rules = HTTP + "(file.data; content:\"body\"; sid:1;)\n"
                + "drop http any any -> any any (http.uri; content:\"/a\"; sid:2;)";

        assertEquals(List.of(2), sids(rules, traffic));
        assertEquals(List.of(2, 1), sids(rules, traffic, "detect.drop-ends-inspection=no"));
    }

    @Test
    void anySizeButOneStillNeedsAPayload() throws Exception {
        traffic.udp(9000).toServer("").toServer("a").toServer("ab");

        assertEquals(List.of(1), sids(UDP + "(dsize:!1; sid:1;)", traffic));
    }

    @Test
    void aTriggerInOneWindowOfABodyStillCountsInTheNext() throws Exception {
        String body = ".".repeat(50_000) + "rare-trigger" + ".".repeat(6000) + "later" + ".".repeat(6000);
        traffic.tcp(80)
                .segmentSize(1400)
                .handshake()
                .toServer(REQUEST)
                .toClient("HTTP/1.1 200 OK\r\nContent-Length: " + body.length() + "\r\n\r\n" + body)
                .close();
        String rules = HTTP + "(file.data; content:\"rare-trigger\"; content:\"later\"; distance:0; sid:1;)\n"
                + HTTP + "(file.data; content:\"later\"; flowbits:set,late; noalert; sid:2;)\n"
                + HTTP + "(flowbits:isset,late; file.data; content:\"rare-trigger\"; sid:3;)";

        assertEquals(List.of(3, 1), sids(rules, traffic));
    }

    @Test
    void aRuleAlertsOnceForEachTransaction() throws Exception {
        traffic.tcp(80)
                .handshake()
                .toServer(REQUEST + REQUEST)
                .toClient(RESPONSE + RESPONSE)
                .close();

        assertEquals(
                List.of(1, 1),
                sids(HTTP + "(http.uri; content:\".php\"; http.host; content:\"example\"; sid:1;)", traffic));
    }

    @Test
    void noDataAfterAContentMeansThatTheBufferEndsWithIt() throws Exception {
        traffic.tcp(80).handshake().toServer(REQUEST).close();
        String rules = HTTP + "(http.host; content:!\".example.net\"; isdataat:!1,relative; sid:1;)\n" + HTTP
                + "(http.host; content:!\".example.org\"; isdataat:!1,relative; sid:2;)\n" + HTTP
                + "(content:\".php\"; isdataat:!1,relative; http_uri; sid:3;)";

        assertEquals(List.of(1, 3), sids(rules, traffic));
    }

    @Test
    void aCountWithNoLowerBoundStartsAtZero() throws Exception {
        traffic.udp(9000).toServer("<aa>");

        assertEquals(
                List.of(1),
                sids(UDP + "(pcre:\"/<a{,2}>/\"; sid:1;)\n" + UDP + "(pcre:\"/<a{,1}>/\"; sid:2;)", traffic));
    }

    @Test
    void anAddressOnlyRuleAlertsOnceForEachDirectionOfAFlow() throws Exception {
        traffic.udp(9000).toServer("a").toClient("b").toServer("c");
        String rules = "alert ip " + Traffic.CLIENT + " any -> any any (sid:1;)\nalert ip any any -> any any (sid:2;)";

        assertEquals(List.of(1, 2, 2), sids(rules, traffic));
    }
}
