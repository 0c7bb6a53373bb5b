package dev.weir.engine.stream;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.packet.TcpFlags.ACK;
import static dev.weir.engine.packet.TcpFlags.RST;
import static dev.weir.engine.packet.TcpFlags.SYN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.packet.TcpFlags;
import dev.weir.engine.testkit.Frames;
import dev.weir.engine.testkit.TcpConversation;
import dev.weir.engine.testkit.Traffic;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TcpTrackerTest {
    private static final byte[] NOTHING = {};

    private final Traffic traffic = new Traffic();
    private final TcpConversation tcp = traffic.tcp(Traffic.CLIENT, 1234, Traffic.SERVER, 80);

    @Test
    void followsAPlainConnectionWithoutEvents() {
        tcp.handshake().toServer("ask").toClient("answer").close();
        Replay replay = new Replay(traffic);
        assertEquals(Set.of(), replay.events());
        assertEquals(List.of(TcpState.CLOSED), replay.finalStates);
        assertFalse(replay.packets.get(2).established);
        assertTrue(replay.packets.get(3).established);
    }

    @Test
    void countsDataThatCompletesTheHandshakeAsEstablished() {
        tcp.segment(TO_SERVER, SYN, -1, NOTHING)
                .segment(TO_CLIENT, SYN | ACK, -1, NOTHING)
                .toServer("ask");
        assertTrue(new Replay(traffic).packets.get(2).established);
    }

    @Test
    void followsASplitHandshake() {
        tcp.segment(TO_SERVER, SYN, -1, NOTHING).segment(TO_CLIENT, SYN, -1, NOTHING);
        tcp.segment(TO_SERVER, SYN | ACK, -1, NOTHING).ack(TO_CLIENT).toServer("ask");
        assertEquals("ask$", new Replay(traffic).consumed.toString());
    }

    @Test
    void readsDataOnASyn() {
        tcp.segment(TO_SERVER, SYN, -1, Bytes.ascii("fast"))
                .segment(TO_CLIENT, SYN | ACK, -1, NOTHING)
                .toServer(" open");
        assertEquals("fast open$", new Replay(traffic).consumed.toString());
    }

    @Test
    void followsTheSynThatTheServerAnswers() {
        tcp.initialSequences(5, 9).segment(TO_SERVER, SYN, -1, NOTHING);
        tcp.initialSequences(777_777, 9).handshake().toServer("ask");
        assertEquals("ask$", new Replay(traffic).consumed.toString());
    }

    @Test
    void followsTheSynAckThatTheClientAnswers() {
        tcp.segment(TO_SERVER, SYN, -1, NOTHING).segment(TO_CLIENT, SYN | ACK, 5000, NOTHING);
        traffic.tcp(Traffic.CLIENT, 1234, Traffic.SERVER, 80).handshake().toServer("ask");
        assertEquals("ask$", new Replay(traffic).consumed.toString());
    }

    @Test
    void picksUpMidstreamOnlyWhenAskedAndOtherwiseSaysSo() {
        tcp.toServer("ask");
        assertEquals("ask$", new Replay(traffic, "stream.midstream", "true").consumed.toString());
        Replay strict = new Replay(traffic);
        assertEquals("", strict.consumed.toString());
        assertTrue(strict.counters.losses().get(0).explanation().contains("stream.midstream"));
    }

    @Test
    void turnsTheFlowRoundWhenItStartsWithASynAck() {
        tcp.segment(TO_CLIENT, SYN | ACK, -1, NOTHING).ack(TO_SERVER).toServer("ask");
        assertEquals("ask$", new Replay(traffic, "stream.midstream", "true").consumed.toString());
    }

    @Test
    void followsOneSideAloneWhenAsked() {
        tcp.segment(TO_SERVER, SYN, -1, NOTHING).ack(TO_SERVER).unacknowledged(TO_SERVER, "ask");
        tcp.unacknowledged(TO_SERVER, "more");
        Replay replay =
                new Replay(traffic, "stream.async-oneside", "true", "stream.reassembly.toserver-chunk-size", "1");
        assertEquals("askmore$", replay.consumed.toString());
        assertEquals(List.of("ask", "more"), replay.rawBlocks);
    }

    @Test
    void leavesTheDataOfAPlainSynToPacketRules() {
        tcp.segment(TO_SERVER, SYN, -1, Bytes.ascii("odd"));
        Replay replay = new Replay(traffic);
        assertFalse(replay.packets.get(0).addedToStream);
        assertEquals(List.of(), replay.rawBlocks);
    }

    @Test
    void passesFlowsWithoutAHandshakeIfThePolicySaysSo() {
        tcp.toServer("ask");
        assertTrue(new Replay(traffic, "stream.midstream-policy", "pass-flow").packets.get(1).noInspection);
        assertFalse(new Replay(traffic, "exception-policy", "drop-flow").packets.get(1).noInspection);
        assertThrows(SettingException.class, () -> new Replay(traffic, "stream.midstream-policy", "pas"));
    }

    @Test
    void ignoresAResetThatIsOutOfSequence() {
        tcp.handshake().toServer("one").segment(TO_SERVER, RST, 1, NOTHING).toServer("two");
        assertEquals("onetwo$", new Replay(traffic).consumed.toString());
    }

    @Test
    void goesOnWhenTheSenderOfAResetDoes() {
        tcp.handshake().toServer("one").reset(TO_SERVER).toServer("two");
        Replay replay = new Replay(traffic);
        assertEquals("one$two$", replay.consumed.toString());
        assertEquals(Set.of(PacketEvent.STREAM_SUSPECTED_RST_INJECT), replay.events());
    }

    @Test
    void readsUnacknowledgedDataAfterAReset() {
        tcp.handshake().unacknowledged(TO_SERVER, "late").segment(TO_CLIENT, RST, 0, NOTHING);
        assertEquals("late$", new Replay(traffic).consumed.toString());
    }

    @Test
    void refusesDataBeyondTheWindow() {
        tcp.handshake().segment(TO_SERVER, ACK, 70_000, Bytes.ascii("far"));
        Replay replay = new Replay(traffic);
        assertEquals(Set.of(PacketEvent.STREAM_EST_PACKET_OUT_OF_WINDOW), replay.events());
        assertEquals(List.of(), replay.rawBlocks);
    }

    @Test
    void refusesDataWhoseTimestampWentBack() {
        tcp.options(timestamp(500)).handshake().options(timestamp(100)).segment(TO_SERVER, ACK, 0, Bytes.ascii("bad"));
        tcp.options(timestamp(501)).segment(TO_SERVER, ACK, 0, Bytes.ascii("yes"));
        Replay replay = new Replay(traffic);
        assertEquals("yes$", replay.consumed.toString());
        assertEquals(Set.of(PacketEvent.STREAM_PKT_INVALID_TIMESTAMP), replay.events());
    }

    @Test
    void refusesABadChecksumUnlessChecksAreOff() {
        tcp.handshake().unacknowledged(TO_SERVER, "a");
        traffic.frames().get(3)[54] = 'b';
        assertEquals("$", new Replay(traffic).consumed.toString());
        assertEquals("b$", new Replay(traffic, "stream.checksum-validation", "no").consumed.toString());
    }

    @Test
    void startsANewFlowWhenClosedPortsAreUsedAgain() {
        tcp.handshake().toServer("one").close();
        traffic.tcp(Traffic.CLIENT, 1234, Traffic.SERVER, 80)
                .initialSequences(5, 6)
                .handshake()
                .toServer("two");
        Replay replay = new Replay(traffic);
        assertEquals("one$two$", replay.consumed.toString());
        assertEquals(1, replay.count("flow.tcp_reuse"));
    }

    @Property(tries = 500, seed = "1")
    void survivesAnyRunOfSegmentsAndGivesItsMemoryBack(@ForAll long seed, @ForAll boolean midstream) {
        Random random = new Random(seed);
        int[] flags = {SYN, SYN | ACK, ACK, ACK, ACK, ACK, ACK, ACK | TcpFlags.URG, ACK | TcpFlags.FIN, RST, RST | ACK};
        Traffic noise = new Traffic();
        for (int i = 0; i < 60; i++) {
            boolean forward = random.nextBoolean();
            int sequence = random.nextInt(20) == 0 ? random.nextInt() : random.nextInt(2 + i);
            byte[] segment = Frames.tcp(
                    1,
                    1,
                    sequence,
                    random.nextInt(2 + i),
                    flags[random.nextInt(flags.length)],
                    NOTHING,
                    new byte[random.nextInt(2) * random.nextInt(9)]);
            noise.addIp(
                    forward ? Traffic.CLIENT : Traffic.SERVER,
                    forward ? Traffic.SERVER : Traffic.CLIENT,
                    IpProtocol.TCP,
                    segment);
        }
        Replay replay = new Replay(
                noise, 3, "stream.midstream", String.valueOf(midstream), "stream.reassembly.urgent.policy", "oob");
        assertEquals(0, replay.count("tcp.active_sessions"));
    }

    private static byte[] timestamp(int value) {
        return Frames.shorts(0x0101, 0x080A, 0, value, 0, 0);
    }
}
