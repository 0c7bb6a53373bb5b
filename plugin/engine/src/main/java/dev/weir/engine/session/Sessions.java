package dev.weir.engine.session;

import dev.weir.engine.app.Protocol;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.stream.StreamConsumer;
import dev.weir.engine.stream.TcpSession;
import dev.weir.engine.stream.TcpStream;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The application layer of one worker. For each packet it is given the stream's bytes or the {@link #datagram}; rules
 * and logs then read the flow's {@link Session}, and {@link #finishPacket} clears up.
 */
public final class Sessions implements StreamConsumer {
    /** The only empty list that {@link #packetEvents} returns, so that asking takes no call. */
    public static final List<String> NO_EVENTS = List.of();

    private final Workplace workplace;
    private final StreamIdentifier streams;
    private final DatagramIdentifier datagrams;
    private int flushPacketsDue;

    /** For an engine that has only one worker. */
    public Sessions(List<Protocol> protocols, Settings settings, Counters counters) {
        this(protocols, settings, counters, new Announcements(protocols, counters), new OnlyTurn());
    }

    public Sessions(
            List<Protocol> protocols, Settings settings, Counters counters, Announcements announcements, Turn turn) {
        workplace = new Workplace(settings, counters, announcements, turn);
        boolean midstream = settings.flag("stream.midstream", false);
        Recognizer tcp = new Recognizer(workplace, midstream);
        Recognizer udp = new Recognizer(workplace, midstream);
        for (Protocol protocol : protocols) {
            workplace.protocols.put(protocol.name(), protocol);
            new Enrolment(protocol, settings, counters).enterIn(tcp, udp);
        }
        streams = new StreamIdentifier(tcp, workplace, counters);
        datagrams = new DatagramIdentifier(udp, workplace, counters);
    }

    /** Tells parsers which buffers, fields and frames the rules and logs use. The set must not change afterwards. */
    public void setWanted(Set<String> names) {
        workplace.wanted = names;
    }

    /** The {@link RecognitionEvents} of the packet in hand. */
    public List<String> packetEvents() {
        return flushPacketsDue > 0 || workplace.packetEvents.isEmpty() ? NO_EVENTS : workplace.packetEvents;
    }

    /** Takes a UDP packet of a flow. It may turn out that the flow has to be flipped. */
    public void datagram(Packet packet, Flow flow) {
        Session session = sessionOf(flow, null);
        if (session.isStopped()) {
            return;
        }
        workplace.enter(packet);
        if (!session.identity.side(flow.directionOf(packet)).isDecided()) {
            datagrams.identify(session, packet);
        }
        if (session.identity.chosen != null && packet.payloadLength() > 0) {
            session.parse(flow.directionOf(packet), packet.data, packet.payloadFrom, packet.payloadTo, 0);
        }
    }

    @Override
    public int onData(Packet packet, TcpStream stream, byte[] data, int from, int to, boolean last) {
        Session session = sessionOf(stream.flow(), stream.session());
        if (session.isStopped() || from == to) {
            return to - from;
        }
        workplace.enter(packet);
        boolean known = session.successor == null
                && session.identity.side(stream.direction()).isDecided();
        if (!known && !streams.identify(session, packet, stream, data, from, to, last)) {
            return session.isStopped() ? to - from : 0;
        }
        return session.parse(stream.direction(), data, from, to, stream.consumed());
    }

    @Override
    public void onGap(Packet packet, TcpStream stream, long length) {
        Session session = sessionOf(stream.flow(), stream.session());
        if (!session.isStopped() && streams.survivesGap(session, stream)) {
            workplace.enter(packet);
            session.skipGap(stream.direction(), length);
        }
    }

    @Override
    public void onEnd(Packet packet, TcpStream stream, boolean truncated) {
        Session session = Session.of(stream.flow());
        if (session != null) {
            workplace.enter(packet);
            session.end(stream.direction());
        }
    }

    /**
     * Whether rules and logs should run on a pseudo packet for each direction before they run on the packet in hand,
     * because the flow is about to change its protocol or to be bypassed.
     */
    public boolean takeFlush(Flow flow) {
        Session session = Session.of(flow);
        flushPacketsDue = session != null && session.takeFlush() ? 2 : 0;
        return flushPacketsDue > 0;
    }

    /** Clears up after rules and logs have seen a packet, be it real or pseudo. */
    public void finishPacket(Packet packet, Flow flow) {
        if (flushPacketsDue > 0) {
            flushPacketsDue--;
        } else if (!workplace.packetEvents.isEmpty()) {
            workplace.packetEvents.clear();
        }
        Session session = Session.of(flow);
        if (session != null && packet.direction != null) {
            session.finishPacket(packet.direction, packet.isPseudo());
        }
    }

    /** Says that a flow has no more bytes, so that its transactions can be inspected and logged as they stand. */
    public void endFlow(Flow flow) {
        Session session = Session.of(flow);
        if (session != null) {
            session.end(Direction.TO_SERVER);
            session.end(Direction.TO_CLIENT);
        }
    }

    /** Releases what a flow's parser holds. The protocol's names can still be read. */
    public void close(Flow flow) {
        Session session = Session.of(flow);
        if (session != null) {
            session.closeParser();
        }
    }

    private Session sessionOf(Flow flow, @Nullable TcpSession tcp) {
        Session session = Session.of(flow);
        if (session == null) {
            session = new Session(workplace, flow, tcp);
            flow.application = session;
        }
        return session;
    }
}
