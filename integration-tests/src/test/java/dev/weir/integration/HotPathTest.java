package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.packet.LinkType;
import dev.weir.engine.packet.TcpFlags;
import dev.weir.engine.pipeline.Feed;
import dev.weir.engine.testkit.TcpConversation;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.UdpExchange;
import dev.weir.ids.config.YamlSettings;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The short cuts that keep the packet path quick must cost no alert. */
class HotPathTest {
    private static final String FILLER = "plain filler, ".repeat(100);

    @Test
    void packetsOfOpenFlowsAllocateNothing() throws Exception {
        Ruleset rules = Detections.compile(Detections.parse("""
                alert ip any any -> any any (content:"filler"; content:"absent"; distance:0; sid:1;)
                alert tcp any any -> any any (flow:established; content:"plain"; pcre:"/plain \\d/"; sid:2;)
                """));
        Traffic traffic = new Traffic();
        TcpConversation tcp = traffic.tcp(9000).handshake();
        UdpExchange udp = traffic.udp(9000);
        for (int i = 0; i < 2000; i++) {
            tcp.toServer(FILLER).toClient(FILLER);
            udp.toServer(FILLER);
        }
        List<byte[]> frames = traffic.frames();
        Counters counters = new Counters();
        Settings settings = YamlSettings.load(null, List.of("stream.reassembly.depth=0"));
        Feed feed = new Feed(settings, Catalog.standard(), counters, List.of(), Assertions::fail, rules);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int half = frames.size() / 2;
        long before = 0;
        for (int i = 0; i < frames.size(); i++) {
            before = i == half ? threads.getCurrentThreadAllocatedBytes() : before;
            byte[] frame = frames.get(i);
            feed.frame(LinkType.ETHERNET, frame, 0, frame.length, frame.length, Traffic.START_MICROS + i);
        }
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;

        assertEquals(frames.size(), counters.totals().get("decoder.pkts"));
        // The least object takes 16 bytes; the JIT compiler takes a few now and then.
        assertTrue(allocated < 2L * half, allocated + " bytes for " + half + " packets");
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "30, 1", "45, 60", "60, 1"})
    void aRuleThatSleepsThroughABodyWakesForItsWindow(int fillersBefore, int fillersAfter) throws Exception {
        String body = "first " + FILLER.repeat(fillersBefore) + " Q " + FILLER.repeat(fillersAfter);
        Traffic traffic = new Traffic();
        traffic.tcp(80)
                .handshake()
                .toServer("POST /upload HTTP/1.1\r\nContent-Length: " + body.length() + "\r\n\r\n" + body)
                .toClient("HTTP/1.1 200 OK\r\nContent-Length: " + body.length() + "\r\n\r\n" + body);
        String rules = """
                alert http any any -> any any (http.uri; content:"/upload"; http.request_body; content:"Q"; sid:1;)
                alert http any any -> any any (flow:to_client; file.data; content:"Q"; sid:2;)
                alert http any any -> any any (http.stat_msg; content:"OK"; http.response_body; content:"Q"; sid:3;)
                """;
        String limits = "app-layer.protocols.http.libhtp.default-config.";
        assertEquals(
                List.of(1, 2, 3),
                Detections.sids(rules, traffic, limits + "request-body-limit=0", limits + "response-body-limit=0"));
    }

    @Test
    void heavyFlowsThatInterleaveAndRepeatThemselvesAlertAsOnOneThread() throws Exception {
        Ruleset rules = Detections.compile(
                Detections.parse("alert tcp any any -> any any (flow:established; content:\"milestone\"; sid:1;)"));
        Random random = new Random(1);
        Traffic traffic = new Traffic();
        List<TcpConversation> flows =
                List.of(traffic.tcp(5001).handshake(), traffic.tcp(5002).handshake());
        for (int turn = 0; turn < 40; turn++) {
            TcpConversation flow = flows.get(random.nextInt(2));
            // The word lies across two segments.
            flow.segmentSize(1400)
                    .toClient(FILLER.repeat(40 + random.nextInt(40)).substring(4) + "milestone" + FILLER);
            if (random.nextInt(4) == 0) {
                flow.segment(Direction.TO_CLIENT, TcpFlags.ACK, -FILLER.length(), Bytes.ascii(FILLER));
            }
            flow.toClient(FILLER.repeat(30));
        }
        List<String> alone = Detections.alerts(rules, traffic, 1, "stream.reassembly.depth=0");
        assertTrue(alone.size() >= 40, alone::toString);
        assertEquals(alone, Detections.alerts(rules, traffic, 3, "stream.reassembly.depth=0"));
    }
}
