package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.packet.TcpFlags;
import dev.weir.engine.testkit.Frames;
import dev.weir.engine.testkit.TcpConversation;
import dev.weir.engine.testkit.Traffic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.BeforeContainer;

/** The same alerts however the bytes arrive: cut, reordered, repeated, overlapping, fragmented and wrapping round. */
class ArrivalTest {
    private static final String RULES = """
            alert http any any -> any any (http.uri; content:"/admin/login"; sid:1;)
            alert http any any -> any any (http.user_agent; content:"Odd"; pcre:"/Odd\\/\\d+$/"; sid:2;)
            alert http any any -> any any (http.request_body; content:"user="; content:"&pass="; distance:0; sid:3;)
            alert http any any -> any any (file.data; content:"secret-document"; sid:4;)
            alert http any any -> any any (http.uri; content:"/admin/logout"; sid:5;)
            alert http any any -> any any (file.data; content:"secret-documents"; sid:6;)
            alert tcp any any -> any any (flow:established,to_server; content:"user=root"; sid:11;)
            alert tcp any any -> any any (flow:established,to_server; content:"POST"; pcre:"/Odd\\/7/R"; sid:12;)
            alert tcp any any -> any any (flow:established,to_client; content:"secret-document"; sid:13;)
            alert tcp any any -> any any (flow:established; content:"user=rootkit"; sid:14;)
            """;
    private static final int FIRST_STREAM_RULE = 11;
    private static final int ETHERNET_HEADER = 14;
    private static final int FRAGMENT_UNIT = 8;

    private static Ruleset rules;

    @BeforeContainer
    static void compile() throws Exception {
        rules = Detections.compile(Detections.parse(RULES));
    }

    /** Messages are shorter than a chunk of raw stream, so the borders of chunks play no part. */
    @Property(tries = 300, seed = "11")
    void anExchangeAlertsTheSameHoweverItArrives(@ForAll long seed, @ForAll boolean ipv6, @ForAll boolean http)
            throws Exception {
        Random random = new Random(seed);
        String form = "x".repeat(random.nextInt(900)) + "user=root&pass=1";
        String page = "y".repeat(random.nextInt(900)) + "secret-document.";
        Traffic traffic = new Traffic();
        TcpConversation tcp = (ipv6 ? traffic.tcp("2001:db8::1", 40_000, "2001:db8::2", 80) : traffic.tcp(80))
                .initialSequences(-random.nextInt(2 * form.length()), Integer.MAX_VALUE - random.nextInt(page.length()))
                .handshake();
        String request =
                "POST /admin/%6cogin HTTP/1.1\r\nHost: a\r\nUser-Agent: Odd/7\r\nContent-Length: " + form.length();
        String response = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n" + Integer.toHexString(page.length());
        scatter(tcp, Direction.TO_SERVER, (http ? request : "~POST~Odd/7") + "\r\n\r\n" + form, random);
        scatter(tcp, Direction.TO_CLIENT, (http ? response : "~") + "\r\n" + page + "\r\n0\r\n\r\n", random);
        tcp.close();

        List<Integer> sids = new ArrayList<>();
        for (String alert : Detections.alerts(rules, fragmented(traffic, ipv6, random), 1 + random.nextInt(2))) {
            int sid = Integer.parseInt(alert.substring(0, alert.indexOf('@')));
            // A stream rule may also alert on a segment that is sent again.
            if (sid < FIRST_STREAM_RULE || !sids.contains(sid)) {
                sids.add(sid);
            }
        }
        Collections.sort(sids);
        assertEquals(http ? List.of(1, 2, 3, 4, 11, 12, 13) : List.of(11, 12, 13), sids);
    }

    /** Sends the text in runs that are each acknowledged, and whose segments come in any order. */
    private static void scatter(TcpConversation tcp, Direction direction, String text, Random random) {
        int longest = 1 << random.nextInt(10);
        for (int start = 0; start < text.length(); ) {
            int end = Math.min(text.length(), start + 1 + random.nextInt(8 * longest));
            List<int[]> segments = new ArrayList<>();
            for (int at = start; at < end; ) {
                int to = Math.min(end, at + 1 + random.nextInt(longest));
                segments.add(new int[] {at, to});
                if (random.nextInt(4) == 0) {
                    segments.add(
                            new int[] {Math.max(0, at - random.nextInt(9)), Math.min(end, to + random.nextInt(9))});
                }
                at = to;
            }
            Collections.shuffle(segments, random);
            for (int[] range : segments) {
                tcp.segment(direction, TcpFlags.ACK, range[0], Bytes.ascii(text.substring(range[0], range[1])));
            }
            tcp.ack(direction.opposite());
            start = end;
        }
    }

    private static Traffic fragmented(Traffic whole, boolean ipv6, Random random) {
        Traffic traffic = new Traffic();
        for (byte[] frame : whole.frames()) {
            byte[] ip = Arrays.copyOfRange(frame, ETHERNET_HEADER, frame.length);
            int length = ip.length - (ipv6 ? 40 : 20);
            int size = FRAGMENT_UNIT * (2 + random.nextInt(12));
            List<byte[]> pieces = new ArrayList<>();
            for (int at = 0; at < length; at += size) {
                int overlap = FRAGMENT_UNIT * random.nextInt(2);
                int to = at + size + overlap < length ? at + size + overlap : Math.min(length, at + size);
                pieces.add(size < length ? Frames.fragment(ip, at, to) : ip);
            }
            Collections.shuffle(pieces, random);
            pieces.forEach(piece -> traffic.add(Frames.ethernet(piece)));
        }
        return traffic;
    }
}
