package dev.weir.engine.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.testkit.Frames;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.UdpExchange;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlowTableTest {
    private final Traffic traffic = new Traffic();
    private final Counters counters = new Counters();
    private final List<Flow> ended = new ArrayList<>();

    @Test
    void joinsBothDirectionsAndIsEstablishedByTheReply() {
        traffic.udp(53).toServer("a").toServer("b").toClient("cd");
        List<Packet> packets = run(Map.of());
        assertEquals(
                List.of(true, false, true),
                packets.stream().map(packet -> packet.firstInDirection).toList());
        assertEquals(
                List.of(false, false, true),
                packets.stream().map(packet -> packet.established).toList());
        assertEquals(1, ended.size());
        assertEquals(2, ended.get(0).packets(Direction.TO_SERVER));
        assertEquals(44, ended.get(0).bytes(Direction.TO_CLIENT));
    }

    @ParameterizedTest
    @CsvSource({"false, 29, 1", "false, 31, 2", "true, 299, 1", "true, 301, 2"})
    void startsAnewAfterTheTimeoutOfItsState(boolean answered, int silence, int flows) {
        UdpExchange exchange = traffic.udp(53).toServer("a");
        if (answered) {
            exchange.toClient("b");
        }
        traffic.pause(silence);
        exchange.toServer("c");
        run(Map.of());
        assertEquals(flows, ended.size());
    }

    @ParameterizedTest
    @CsvSource({"true, 2", "false, 1"})
    void tellsVlansApartUnlessAskedNotTo(String tracked, int flows) {
        byte[] ip = Frames.ip(Traffic.CLIENT, Traffic.SERVER, IpProtocol.UDP, Frames.udp(1, 2, new byte[0]));
        traffic.add(Frames.ethernet(0x8100, Frames.join(Frames.shorts(1, 0x0800), ip)));
        traffic.add(Frames.ethernet(0x8100, Frames.join(Frames.shorts(2, 0x0800), ip)));
        run(Map.of("vlan.use-for-tracking", tracked));
        assertEquals(flows, ended.size());
    }

    @Test
    void putsAnUnreachableInTheFlowThatItQuotesAndStartsNoneForIt() {
        byte[] ip = Frames.ip(Traffic.CLIENT, Traffic.SERVER, IpProtocol.UDP, Frames.udp(1, 2, new byte[0]));
        byte[] unreachable = Frames.icmp(3, 3, 0, 0, ip);
        traffic.addIp("192.0.2.9", Traffic.CLIENT, IpProtocol.ICMP, unreachable).add(Frames.ethernet(ip));
        traffic.addIp("192.0.2.9", Traffic.CLIENT, IpProtocol.ICMP, unreachable);
        List<Packet> packets = run(Map.of());
        assertNull(packets.get(0).direction);
        assertEquals(Direction.TO_CLIENT, packets.get(2).direction);
        assertFalse(packets.get(2).established);
        assertEquals(1, ended.size());
    }

    @Test
    void pairsAnEchoWithItsReply() {
        traffic.addIp(Traffic.CLIENT, Traffic.SERVER, IpProtocol.ICMP, Frames.icmp(8, 0, 1, 1, new byte[0]));
        traffic.addIp(Traffic.SERVER, Traffic.CLIENT, IpProtocol.ICMP, Frames.icmp(0, 0, 1, 1, new byte[0]));
        assertTrue(run(Map.of()).get(1).established);
    }

    @Test
    void sparesEstablishedFlowsInAFlood() {
        UdpExchange old = traffic.udp(53).toServer("a").toClient("b");
        for (int i = 0; i < 5000; i++) {
            traffic.udp(9).toServer("");
        }
        old.toServer("c");
        List<Packet> packets = run(Map.of("flow.memcap", String.valueOf(2000 * FlowTable.BYTES_PER_FLOW)));
        assertTrue(packets.get(packets.size() - 1).established);
        assertEquals(3001, counters.totals().get("flow.memcap"));
        assertEquals(5001, ended.size());
    }

    /** No time passes, as in a flood that turns the table over within a second. */
    @Property(tries = 50, seed = "1")
    void aCrowdedTableEndsTheLongestSilentFlows(@ForAll long seed, @ForAll boolean shedding) {
        Random random = new Random(seed);
        Traffic flood = new Traffic();
        for (int i = 0; i < 400; i++) {
            flood.udp(Traffic.CLIENT, 100 + random.nextInt(60), Traffic.SERVER, 53)
                    .toServer("");
        }
        int room = shedding ? 1000 : 40;
        List<Flow> bySilence = new ArrayList<>();
        List<Flow> gone = new ArrayList<>();
        Settings settings = Settings.of(Map.of("flow.memcap", String.valueOf(room * FlowTable.BYTES_PER_FLOW)));
        FlowTable table = new FlowTable(settings, new Counters(), 1, gone::add);
        for (Packet packet : flood.packets()) {
            Flow flow = table.lookUp(packet);
            bySilence.remove(flow);
            bySilence.add(flow);
            if (packet.number % 7 == 0) {
                table.expire(packet.micros);
            }
            if (shedding && packet.number % 90 == 0) {
                assertEquals(bySilence.size() / 4, table.shed(any -> true));
            }
            assertEquals(Set.copyOf(bySilence.subList(0, gone.size())), Set.copyOf(gone));
            bySilence.removeAll(gone);
            gone.clear();
        }
    }

    @Test
    void usesWhatOtherTablesLeaveAndGivesItBackDownToItsShare() {
        Settings settings = Settings.of(Map.of("flow.memcap", String.valueOf(100 * FlowTable.BYTES_PER_FLOW)));
        FlowTable table = new FlowTable(settings, counters, 4, ended::add);
        for (int i = 0; i < 200; i++) {
            traffic.udp(9).toServer("");
        }
        table.leaveRoomFor(10);
        traffic.packets().forEach(table::lookUp);
        assertEquals(90, table.size());
        table.leaveRoomFor(99);
        assertEquals(25, table.size());
        assertEquals(175, counters.totals().get("flow.memcap"));
    }

    @Property(tries = 30, seed = "1")
    void endsTheSameFlowsAtTheSameSweepsInOneTableOrSeveral(@ForAll long seed) {
        Random random = new Random(seed);
        Traffic mix = new Traffic();
        for (int i = 0; i < 300; i++) {
            UdpExchange exchange =
                    mix.pause(random.nextInt(20) - 7).udp(Traffic.CLIENT, random.nextInt(40), Traffic.SERVER, 53);
            if (random.nextInt(4) == 0) {
                exchange.toClient("");
            } else {
                exchange.toServer("");
            }
        }
        assertEquals(ends(mix, 1), ends(mix, 3));
    }

    private static Set<String> ends(Traffic mix, int shards) {
        Set<String> ends = new HashSet<>();
        long[] position = {0};
        List<FlowTable> tables = new ArrayList<>();
        for (int i = 0; i < shards; i++) {
            tables.add(new FlowTable(
                    Settings.DEFAULTS,
                    new Counters(),
                    shards,
                    flow -> ends.add(flow.id() + " " + flow.lastMicros() + " " + position[0])));
        }
        for (Packet packet : mix.packets()) {
            position[0] = packet.number;
            tables.get(packet.flowHash % shards).lookUp(packet);
            if (packet.number % 10 == 0) {
                tables.forEach(table -> table.expire(packet.micros));
            }
        }
        assertFalse(ends.isEmpty());
        return ends;
    }

    private List<Packet> run(Map<String, String> values) {
        Settings settings = Settings.of(values);
        FlowTable table = new FlowTable(settings, counters, 1, ended::add);
        List<Packet> packets = traffic.packets(settings, counters);
        packets.forEach(table::lookUp);
        table.drain();
        assertEquals(0, table.size());
        return packets;
    }

    @ParameterizedTest
    @CsvSource({"40, 0", "100, 1"})
    void flowsExpireAgainOnceAClockThatWasSetBackStaysThere(int sweepsInThePast, int expired) {
        traffic.udp(53).toServer("a");
        FlowTable table = new FlowTable(Settings.DEFAULTS, counters, 1, ended::add);
        table.expire(2 * Traffic.START_MICROS);
        table.lookUp(traffic.packets().get(0));
        for (int second = 0; second < sweepsInThePast; second++) {
            table.expire(Traffic.START_MICROS + second * 1_000_000L);
        }

        assertEquals(expired, ended.size());
    }
}
