package dev.weir.engine.stream;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.decode.OsPolicy;
import dev.weir.engine.packet.PacketEvent;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReassemblyTest {
    private final Traffic traffic = new Traffic();
    private final TcpConversation tcp = traffic.tcp(80).handshake();

    @Property(tries = 200, seed = "1")
    void readsTheSameStreamHoweverItIsCutOrderedRepeatedOrWrapped(@ForAll long seed, @ForAll OsPolicy policy) {
        Random random = new Random(seed);
        Traffic cut = new Traffic();
        TcpConversation conversation = cut.tcp(80)
                .initialSequences((random.nextBoolean() ? 0 : Integer.MAX_VALUE) - random.nextInt(9000), 1)
                .handshake();
        StringBuilder sent = new StringBuilder();
        for (int burst = 1 + random.nextInt(5); burst > 0; burst--) {
            int start = sent.length();
            random.ints(1 + random.nextInt(4000), 'a', 'z').forEach(sent::appendCodePoint);
            List<int[]> ranges = new ArrayList<>();
            int longest = 1 + random.nextInt(900);
            int at = start;
            while (at < sent.length()) {
                int to = Math.min(sent.length(), at + 2 + random.nextInt(longest));
                ranges.add(new int[] {Math.max(0, at - random.nextInt(3) * random.nextInt(longest)), to});
                at = random.nextInt(5) == 0 ? at : to;
            }
            Collections.shuffle(ranges, random);
            ranges.forEach(range -> conversation.segment(
                    TO_SERVER, TcpFlags.ACK, range[0], Bytes.ascii(sent.substring(range[0], range[1]))));
            conversation.ack(TO_CLIENT);
        }
        conversation.close();
        Replay replay = new Replay(fragmented(cut, random), "host-os-policy." + policy, "0.0.0.0/0");
        assertEquals(sent + "$", replay.consumed.toString());
        assertEquals(sent.toString(), String.join("", replay.rawBlocks));
    }

    @Test
    void waitsForTheAcknowledgementUnlessToldNotTo() {
        tcp.unacknowledged(TO_SERVER, "ab").unacknowledged(TO_SERVER, "cd");
        assertEquals(List.of("abcd"), new Replay(traffic).rawBlocks);
        assertEquals(List.of("ab", "cd"), new Replay(traffic, "stream.ack-on-arrival", "yes").rawBlocks);
    }

    @Test
    void inspectsEachPayloadAmidItsNeighboursWhenInline() {
        tcp.segmentSize(2).toServer("abcdefgh");
        send(10, "klmn");
        send(8, "ij");
        send(8, "XX");
        Replay replay = new Replay(traffic, "stream.inline", "yes", "stream.reassembly.toserver-chunk-size", "6");
        assertEquals(List.of("ab", "abcd", "abcdef", "cdefgh", "klmn", "ghijkl", "ijklmn"), replay.rawBlocks);
    }

    @Test
    void inspectsRawBytesOnceAChunkIsAcknowledged() {
        tcp.segmentSize(3).toServer("abcdefghijklmn");
        assertEquals(
                List.of("abcdef", "ghijkl", "mn"),
                new Replay(traffic, "stream.reassembly.toserver-chunk-size", "5").rawBlocks);
    }

    @Test
    void offersUnconsumedBytesAgainWithMore() {
        tcp.segmentSize(3).toServer("abcdefghij").close();
        assertEquals("abcdefgh$", new Replay(traffic, 4).consumed.toString());
    }

    @Test
    void skipsAnAcknowledgedHoleWithTheUnconsumedBytesBeforeIt() {
        tcp.toServer("abc").lose(TO_SERVER, 10).toServer("de").close();
        Replay replay = new Replay(traffic, 2);
        assertEquals("ab<11>de$", replay.consumed.toString());
        assertEquals(List.of("abc", "de"), replay.rawBlocks);
        assertEquals(1, replay.count("tcp.reassembly_gap"));
    }

    @Test
    void stopsAtTheDepthAndLeavesLaterPayloadsToPacketRules() {
        tcp.toServer("abc").toServer("def").unacknowledged(TO_SERVER, "ghi");
        Replay replay = new Replay(traffic, "stream.reassembly.depth", "5");
        assertEquals("abcde#", replay.consumed.toString());
        assertEquals(List.of("abcde"), replay.rawBlocks);
        assertFalse(replay.packets.get(replay.packets.size() - 1).addedToStream);
        assertEquals(1, replay.count("tcp.stream_depth_reached"));
    }

    @ParameterizedTest
    @CsvSource({
        "first, xAAxBBCCxDD",
        "last, xxxxxxCxxxx",
        "bsd, xxxxBBCCxDD",
        "linux, xxxxBBCCxxx",
        "old-linux, xxxxxxCCxxx",
        "solaris, xxxxxxCxxxx",
        "old-solaris, xxxxxxCxxxx",
        "bsd-right, xxxxBBCCxDD"
    })
    void settlesOverlapsAsTheReceiverWould(String policy, String expected) {
        send(1, "AA");
        send(4, "BB");
        send(6, "CC");
        send(9, "DD");
        send(0, "xxxx");
        send(4, "xx");
        send(7, "xx");
        send(9, "xxx");
        Replay replay = new Replay(traffic, "host-os-policy." + policy, Traffic.SERVER);
        assertEquals(expected + "x$", replay.consumed.toString());
        assertTrue(replay.events().contains(PacketEvent.STREAM_REASSEMBLY_OVERLAP_DIFFERENT_DATA));
    }

    @Test
    void givesAnOffsetOnlyToPayloadsAppendedWhole() {
        send(0, "ab");
        send(2, "cd");
        send(3, "de");
        send(9, "z");
        assertEquals(
                List.of(0L, 2L, -1L, -1L),
                new Replay(traffic)
                        .packets.stream()
                                .skip(3)
                                .map(packet -> packet.streamOffset)
                                .toList());
    }

    @ParameterizedTest
    @CsvSource({"inline, ab!cd$", "oob, abcd$", "gap, ab<1>cd$"})
    void treatsUrgentBytesByThePolicy(String policy, String expected) {
        tcp.segment(TO_SERVER, TcpFlags.ACK | TcpFlags.URG, 0, Bytes.ascii("ab!"))
                .toServer("cd")
                .close();
        assertEquals(expected, new Replay(traffic, "stream.reassembly.urgent.policy", policy).consumed.toString());
    }

    @Test
    void countsSegmentsThatPassTheMemoryCap() {
        tcp.unacknowledged(TO_SERVER, "x".repeat(5000));
        Replay replay = new Replay(traffic, "stream.reassembly.memcap", "4kb");
        long leftToPacketRules = replay.packets.stream()
                .skip(3)
                .filter(packet -> !packet.addedToStream)
                .count();
        assertTrue(leftToPacketRules > 0);
        assertEquals(leftToPacketRules, replay.count("tcp.segment_memcap_drop"));
    }

    @Test
    void capsTheHolesOfAStreamAndStillLetsThemBeFilled() {
        int pieces = StreamStore.MOST_BLOCKS + 5;
        for (int i = 0; i < pieces; i++) {
            send(3 * i + 1, "bc");
        }
        tcp.segment(TO_SERVER, TcpFlags.ACK, 0, Bytes.ascii("abc".repeat(pieces)));
        Replay replay = new Replay(traffic);
        assertEquals(5, replay.count("tcp.insert_data_normal_fail"));
        assertEquals("abc".repeat(pieces) + "$", replay.consumed.toString());
    }

    @Test
    void keepsMoreSegmentsThanTheLedgerHasRoomFor() {
        String text = "ab".repeat(SegmentLedger.MOST_SEGMENTS);
        tcp.segmentSize(1).unacknowledged(TO_SERVER, text);
        send(1, "XXXX");
        assertEquals(text + "$", new Replay(traffic, "host-os-policy.first", "0.0.0.0/0").consumed.toString());
    }

    private void send(int offset, String text) {
        tcp.segment(TO_SERVER, TcpFlags.ACK, offset, Bytes.ascii(text));
    }

    private static Traffic fragmented(Traffic whole, Random random) {
        Traffic cut = new Traffic();
        for (byte[] frame : whole.frames()) {
            byte[] ip = Arrays.copyOfRange(frame, 14, frame.length);
            if (random.nextInt(8) == 0) {
                cut.add(Frames.ethernet(Frames.fragment(ip, 16, ip.length - 20)))
                        .add(Frames.ethernet(Frames.fragment(ip, 0, 16)));
            } else {
                cut.add(frame);
            }
        }
        return cut;
    }
}
