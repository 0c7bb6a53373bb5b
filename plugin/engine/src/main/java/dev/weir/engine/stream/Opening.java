package dev.weir.engine.stream;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.flow.FlowState;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.packet.TcpFlags;
import org.jspecify.annotations.Nullable;

/** Starts a session from the first packet of a flow that allows it. */
final class Opening {
    private Opening() {}

    static @Nullable TcpSession open(Packet packet, Flow flow, StreamContext context) {
        StreamSettings settings = context.settings;
        if (packet.hasTcpFlag(TcpFlags.RST)) {
            packet.raise(PacketEvent.STREAM_RST_BUT_NO_SESSION);
            return null;
        }
        if (packet.hasTcpFlag(TcpFlags.ACK | TcpFlags.FIN)) {
            applyMidstreamPolicy(packet, flow, settings.midstreamPolicy);
        }
        if (packet.hasTcpFlag(TcpFlags.FIN)) {
            if (settings.midstream && packet.payloadLength() > 0) {
                return fromMiddle(packet, new TcpSession(flow, context));
            }
            packet.raise(PacketEvent.STREAM_FIN_BUT_NO_SESSION);
            return null;
        }
        boolean ack = packet.hasTcpFlag(TcpFlags.ACK);
        if (!packet.hasTcpFlag(TcpFlags.SYN)) {
            return ack && settings.midstream ? fromMiddle(packet, new TcpSession(flow, context)) : null;
        }
        if (!ack) {
            return fromSyn(packet, new TcpSession(flow, context));
        }
        return settings.midstream || settings.oneSided ? fromSynAck(packet, new TcpSession(flow, context)) : null;
    }

    private static void applyMidstreamPolicy(Packet packet, Flow flow, StreamSettings.MidstreamPolicy policy) {
        if (policy == StreamSettings.MidstreamPolicy.BYPASS) {
            flow.setState(FlowState.BYPASSED);
        }
        if (policy != StreamSettings.MidstreamPolicy.INSPECT) {
            flow.noInspection = true;
            packet.noInspection = true;
        }
    }

    private static TcpSession fromSyn(Packet packet, TcpSession session) {
        if (packet.direction == Direction.TO_CLIENT) {
            session.flip(packet);
        }
        Handshake.takeSyn(session, Handshake.Offer.of(packet));
        Handshake.takeSynData(session, packet);
        return session;
    }

    private static TcpSession fromSynAck(Packet packet, TcpSession session) {
        if (packet.direction == Direction.TO_SERVER) {
            session.flip(packet);
        }
        pickUp(packet, session);
        session.server.begin(packet.sequence);
        if (packet.windowScale != Packet.ABSENT) {
            session.client.windowScale = (byte) packet.windowScale;
        }
        session.enter(TcpState.SYN_RECV);
        return session;
    }

    private static TcpSession fromMiddle(Packet packet, TcpSession session) {
        pickUp(packet, session);
        boolean fin = packet.hasTcpFlag(TcpFlags.FIN);
        TcpStream sender = session.sender(packet);
        sender.begin(packet.sequence - 1);
        sender.sentUpTo(packet.sequence + packet.payloadLength() + (fin ? 1 : 0));
        session.enter(fin ? TcpState.FIN_WAIT1 : TcpState.ESTABLISHED);
        Reassembly.accept(session, packet);
        packet.streamEstablished = true;
        return session;
    }

    /** The scales were announced in the packets that we missed, so the widest windows are assumed. */
    private static void pickUp(Packet packet, TcpSession session) {
        session.midstream = true;
        session.context.midstreamPickups.increment();
        TcpStream sender = session.sender(packet);
        TcpStream receiver = session.receiver(packet);
        sender.windowScale = SequenceSpace.MAX_WINDOW_SCALE;
        receiver.windowScale = SequenceSpace.MAX_WINDOW_SCALE;
        sender.window = packet.window << SequenceSpace.MAX_WINDOW_SCALE;
        receiver.window = sender.window;
        receiver.begin(packet.acknowledgement - 1);
        session.timestamps = packet.timestampAt != Packet.ABSENT;
        if (session.timestamps) {
            sender.lastTimestamp = packet.timestamp;
            receiver.lastTimestamp = Bytes.i32(packet.data, packet.timestampAt + Integer.BYTES);
        }
    }
}
