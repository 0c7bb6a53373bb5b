package dev.weir.engine.decode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.packet.PacketOrigin;
import dev.weir.engine.testkit.Frames;
import dev.weir.engine.testkit.Traffic;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefragmenterTest {
    private final Traffic traffic = new Traffic();
    private final Counters counters = new Counters();

    @Property(tries = 200, seed = "1")
    void yieldsTheSameDatagramHoweverItIsCutOrderedAndOverlapped(
            @ForAll long seed, @ForAll boolean v6, @ForAll OsPolicy policy) {
        Random random = new Random(seed);
        byte[] payload = new byte[40 + random.nextInt(600)];
        random.nextBytes(payload);
        byte[] udp = Frames.udp(1, 2, payload);
        byte[] ip = v6 ? Samples.v6(IpProtocol.UDP, udp) : Samples.v4(IpProtocol.UDP, udp);
        List<byte[]> fragments = new ArrayList<>();
        for (int at = 0; at < udp.length; at += 8 + 8 * random.nextInt(2)) {
            fragments.add(Frames.fragment(ip, at, Math.min(udp.length, at + 16 + 8 * random.nextInt(3))));
        }
        Collections.shuffle(fragments, random);
        Traffic cut = new Traffic();
        fragments.forEach(fragment -> cut.add(Frames.ethernet(fragment)));
        Packet whole = wholeOf(cut, Map.of("host-os-policy." + policy, v6 ? "::/0" : "0.0.0.0/0"))
                .get(0);
        assertArrayEquals(Frames.ethernet(ip), whole.data);
        assertEquals(payload.length, whole.payloadLength());
    }

    /** Later fragments start inside an earlier one, end with it, start before it, and equal it. */
    @ParameterizedTest
    @CsvSource({
        "first, 4112633",
        "last, 4455663",
        "bsd, 4415633",
        "linux, 4415663",
        "windows, 4112633",
        "bsd-right, 4152663"
    })
    void settlesOverlapsAsTheReceiverWould(String policy, String expected) {
        add('0', 0, 1);
        add('1', 2, 4);
        add('2', 4, 5);
        add('3', 6, 7);
        add('5', 3, 5);
        add('4', 1, 3);
        add('6', 6, 7);
        add('6', 5, 6);
        add('3', 7, 8);
        String text = DecoderTest.payload(wholeOf(traffic, Map.of("host-os-policy." + policy, "0.0.0.0/0"))
                .get(0));
        StringBuilder units = new StringBuilder();
        for (int i = 0; i < text.length(); i += 8) {
            units.append(text.charAt(i));
        }
        assertEquals(expected, units.toString());
    }

    @Test
    void forgetsFragmentsAfterTheTimeout() {
        add('a', 0, 4);
        traffic.pause(61);
        add('a', 4, 8);
        assertEquals(List.of(), wholeOf(traffic, Map.of()));
        assertEquals(1, counters.totals().get("defrag.mgr.tracker_timeout"));
    }

    @Test
    void dropsTheOldestDatagramWhenFull() {
        add('a', 0, 4);
        traffic.add(Frames.ethernet(Frames.fragment(Samples.V4, 0, 8)));
        add('a', 4, 8);
        assertEquals(List.of(), wholeOf(traffic, Map.of("defrag.trackers", "1")));
        assertEquals(2, counters.totals().get("defrag.max_trackers_reached"));
    }

    @Test
    void refusesAFragmentThatEndsPastTheLargestDatagram() {
        traffic.add(Frames.ethernet(Frames.fragment(Samples.v4(200, new byte[66_000]), 65_504, 65_600)));
        assertTrue(traffic.packets().get(0).has(PacketEvent.IPV4_FRAG_PKT_TOO_LARGE));
    }

    /** Adds some eight-byte units of a datagram of eight, the first being the UDP header. */
    private void add(char fill, int from, int to) {
        byte[] ip = Samples.v4(
                IpProtocol.UDP,
                Frames.udp(1, 2, Bytes.ascii(String.valueOf(fill).repeat(56))));
        traffic.add(Frames.ethernet(Frames.fragment(ip, 8 * from, 8 * to)));
    }

    private List<Packet> wholeOf(Traffic fragments, Map<String, String> settings) {
        return fragments.packets(Settings.of(settings), counters).stream()
                .filter(packet -> packet.source == PacketOrigin.DEFRAG)
                .toList();
    }
}
