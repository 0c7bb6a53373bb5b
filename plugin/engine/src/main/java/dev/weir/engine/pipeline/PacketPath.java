package dev.weir.engine.pipeline;

import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.Alerts;
import dev.weir.engine.detect.Detector;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.flow.FlowState;
import dev.weir.engine.output.Logbook;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketOrigin;
import dev.weir.engine.session.Session;
import dev.weir.engine.session.Sessions;
import dev.weir.engine.stream.TcpSession;
import dev.weir.engine.stream.TcpTracker;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One worker's stages after the flow table: reassembly, protocols, rules and logs. */
final class PacketPath {
    private final TcpTracker tracker;
    private final Sessions sessions;
    private final Detector detector;
    private final Logbook logbook;
    private final Packet flushPacket = new Packet();
    private final Packet endPacket = new Packet();

    PacketPath(TcpTracker tracker, Sessions sessions, Detector detector, Logbook logbook) {
        this.tracker = tracker;
        this.sessions = sessions;
        this.detector = detector;
        this.logbook = logbook;
    }

    void process(Packet packet, @Nullable Flow flow) {
        if (flow == null) {
            logbook.packet(packet, null, detector.inspect(packet, null, Sessions.NO_EVENTS), Sessions.NO_EVENTS);
        } else if (!flow.isBypassed()) {
            tracker.track(packet, flow);
            if (packet.isUdp()) {
                sessions.datagram(packet, flow);
            }
            if (sessions.takeFlush(flow)) {
                flush(packet, flow);
            }
            inspect(packet, flow);
            if (flow.state() == FlowState.CLOSED) {
                trim(flow, Direction.TO_SERVER);
                trim(flow, Direction.TO_CLIENT);
            }
        }
    }

    /** A closed connection lingers for a minute, and would hold the end of its last body all that time. */
    private static void trim(Flow flow, Direction direction) {
        TcpSession tcp = TcpSession.of(flow);
        if (tcp != null && !needsEndPacket(flow, direction)) {
            tcp.endLookBack(direction);
        }
    }

    /** Inspects what is left of a flow on a pseudo packet for each direction that has anything left, and logs it. */
    void end(Flow flow, long nowMicros) {
        try {
            boolean toServer = needsEndPacket(flow, Direction.TO_SERVER);
            boolean toClient = needsEndPacket(flow, Direction.TO_CLIENT);
            if (toServer) {
                inspectEnd(flow, Direction.TO_SERVER, nowMicros);
            }
            if (toClient) {
                inspectEnd(flow, Direction.TO_CLIENT, nowMicros);
            }
            sessions.endFlow(flow);
            fillEndPacket(flow, Direction.TO_SERVER, nowMicros);
            logbook.openTransactions(endPacket, flow);
            logbook.flowEnded(endPacket, flow);
        } finally {
            sessions.close(flow);
        }
    }

    /** Lets rules and logs see both directions once more before the flow changes protocol or is bypassed. */
    private void flush(Packet packet, Flow flow) {
        Direction direction = flow.directionOf(packet);
        inspectFlush(packet, flow, direction);
        inspectFlush(packet, flow, direction.opposite());
        logbook.openTransactions(flushPacket, flow);
    }

    private void inspectFlush(Packet packet, Flow flow, Direction direction) {
        flow.fillPseudoPacket(flushPacket, direction, PacketOrigin.FLUSH);
        flushPacket.micros = packet.micros;
        List<String> events = sessions.packetEvents();
        Alerts alerts = detector.inspect(flushPacket, flow, events);
        // Suricata logs these packets as if the flow had never been turned round. Rules still see the true ends.
        if (flow.isFlipped()) {
            flushPacket.swapEndpoints();
        }
        logbook.packet(flushPacket, flow, alerts, events);
        sessions.finishPacket(flushPacket, flow);
    }

    private void fillEndPacket(Flow flow, Direction direction, long nowMicros) {
        flow.fillPseudoPacket(endPacket, direction, PacketOrigin.FLOW_END);
        endPacket.micros = Math.max(flow.lastMicros(), nowMicros);
    }

    private void inspectEnd(Flow flow, Direction direction, long nowMicros) {
        fillEndPacket(flow, direction, nowMicros);
        tracker.track(endPacket, flow);
        inspect(endPacket, flow);
    }

    private void inspect(Packet packet, Flow flow) {
        List<String> events = sessions.packetEvents();
        Alerts alerts = detector.inspect(packet, flow, events);
        logbook.packet(packet, flow, alerts, events);
        sessions.finishPacket(packet, flow);
    }

    private static boolean needsEndPacket(Flow flow, Direction direction) {
        TcpSession tcp = TcpSession.of(flow);
        if (tcp == null) {
            return false;
        }
        Session session = Session.of(flow);
        for (int i = 0; session != null && i < session.transactionCount(); i++) {
            if (!session.transaction(i).isInspectionOver(direction)) {
                return true;
            }
        }
        return tcp.needsEndPacket(direction);
    }
}
