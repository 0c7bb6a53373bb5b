package dev.weir.engine.stream;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.flow.FlowTable;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.packet.PacketOrigin;
import dev.weir.engine.testkit.Traffic;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs traffic through flows and streams, and writes down what both readers see of the client's stream. */
final class Replay implements StreamConsumer {
    final Counters counters = new Counters();
    /** The bytes, with gaps as {@code <length>} and the end as {@code $}, or {@code #} at the depth. */
    final StringBuilder consumed = new StringBuilder();

    final List<String> rawBlocks = new ArrayList<>();
    final List<TcpState> finalStates = new ArrayList<>();
    final List<Packet> packets;

    private final TcpTracker tracker;
    private final int recordLength;

    Replay(Traffic traffic, String... keysAndValues) {
        this(traffic, 1, keysAndValues);
    }

    /** The consumer takes only whole records of the length. */
    Replay(Traffic traffic, int recordLength, String... keysAndValues) {
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            values.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        Settings settings = Settings.of(values);
        this.recordLength = recordLength;
        tracker = new TcpTracker(settings, counters, 1, this);
        packets = traffic.packets(settings, counters);
        FlowTable table = new FlowTable(settings, counters, 1, this::end);
        for (Packet packet : packets) {
            Flow flow = table.lookUp(packet);
            if (flow != null) {
                inspect(packet, flow);
            }
        }
        table.drain();
        assertEquals(0, count("tcp.reassembly_memuse"), "memory not given back");
    }

    long count(String name) {
        return counters.totals().getOrDefault(name, 0L);
    }

    Set<PacketEvent> events() {
        Set<PacketEvent> events = EnumSet.noneOf(PacketEvent.class);
        packets.forEach(packet -> packet.events().forEach(events::add));
        return events;
    }

    @Override
    public int onData(Packet packet, TcpStream stream, byte[] data, int from, int to, boolean last) {
        int taken = (to - from) / recordLength * recordLength;
        note(stream, new String(data, from, taken, StandardCharsets.ISO_8859_1));
        return taken;
    }

    @Override
    public void onGap(Packet packet, TcpStream stream, long length) {
        note(stream, "<" + length + ">");
    }

    @Override
    public void onEnd(Packet packet, TcpStream stream, boolean truncated) {
        note(stream, truncated ? "#" : "$");
    }

    private void note(TcpStream stream, String text) {
        if (stream.direction() == Direction.TO_SERVER) {
            consumed.append(text);
        }
    }

    private void inspect(Packet packet, Flow flow) {
        tracker.track(packet, flow);
        TcpSession session = TcpSession.of(flow);
        if (session != null && packet.direction == Direction.TO_SERVER && session.client.isRawDue(packet)) {
            session.client.visitRaw(packet, (data, from, to, offset) -> {
                rawBlocks.add(new String(data, from, to - from, StandardCharsets.ISO_8859_1));
                return false;
            });
            session.client.advanceRaw(packet);
        }
    }

    private void end(Flow flow) {
        if (flow.transport instanceof TcpSession session) {
            finalStates.add(session.state());
            if (session.needsEndPacket(Direction.TO_SERVER)) {
                Packet pseudo = new Packet();
                flow.fillPseudoPacket(pseudo, Direction.TO_SERVER, PacketOrigin.FLOW_END);
                inspect(pseudo, flow);
            }
        }
    }
}
