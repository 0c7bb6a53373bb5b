package dev.weir.engine.stream;

import dev.weir.engine.base.Direction;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.packet.TcpFlags;

/** The state in which data flows. Each step returns false to refuse a packet. */
final class Established {
    private Established() {}

    static boolean onPacket(TcpSession session, Packet packet) {
        if (packet.hasTcpFlag(TcpFlags.FIN)) {
            return Validity.hasValidTimestamp(session, packet) && Teardown.onFirstFin(session, packet);
        }
        if (packet.hasTcpFlag(TcpFlags.SYN)) {
            return packet.hasTcpFlag(TcpFlags.ACK) ? onLateSynAck(session, packet) : onLateSyn(session, packet);
        }
        return Validity.hasValidTimestamp(session, packet) && onData(session, packet);
    }

    /** Believes a packet: both streams move on, and the payload goes to reassembly. Always true. */
    static boolean take(TcpSession session, Packet packet) {
        TcpStream sender = session.sender(packet);
        sender.sentUpTo(packet.sequence + packet.payloadLength());
        session.receiver(packet).hear(packet);
        if (session.timestamps && packet.timestampAt != Packet.ABSENT && sender.lastAck - packet.sequence >= 0) {
            sender.lastTimestamp = packet.timestamp;
        }
        Reassembly.accept(session, packet);
        return true;
    }

    private static boolean onData(TcpSession session, Packet packet) {
        TcpStream sender = session.sender(packet);
        TcpStream receiver = session.receiver(packet);
        if (receiver.sentWindowProbe && packet.acknowledgement == receiver.nextSequence + 1) {
            receiver.sentWindowProbe = false;
            packet.raise(PacketEvent.STREAM_EST_ACK_ZWP_DATA);
        } else if (!Validity.hasValidAck(session, packet, PacketEvent.STREAM_EST_INVALID_ACK)) {
            return false;
        }
        int length = packet.payloadLength();
        int end = packet.sequence + length;
        if (end - sender.lastAck < 0 && !mayPrecedeLastAck(session, sender, packet)) {
            return Validity.refuse(packet, PacketEvent.STREAM_EST_PKT_BEFORE_LAST_ACK);
        }
        sender.sentWindowProbe = length == 1 && packet.sequence == sender.nextSequence && sender.window == 0;
        if (sender.sentWindowProbe) {
            Reassembly.accept(session, packet);
            return true;
        }
        if (end - sender.windowEdge > 0 && !session.isWindowUnknown()) {
            sender.sentUpTo(end);
            return Validity.refuse(packet, PacketEvent.STREAM_EST_PACKET_OUT_OF_WINDOW);
        }
        return take(session, packet);
    }

    private static boolean mayPrecedeLastAck(TcpSession session, TcpStream sender, Packet packet) {
        boolean keepAlive = packet.payloadLength() <= 1 && packet.sequence == sender.nextSequence - 1;
        boolean ackRanAhead = sender.lastAck - sender.nextSequence > 0
                && packet.sequence + packet.payloadLength() - sender.nextSequence >= 0;
        return keepAlive || ackRanAhead || session.oneSided;
    }

    private static boolean onLateSynAck(TcpSession session, Packet packet) {
        if (packet.direction == Direction.TO_SERVER) {
            return Validity.refuse(packet, PacketEvent.STREAM_EST_SYNACK_TOSERVER);
        }
        if (packet.acknowledgement != session.client.lastAck) {
            return Validity.refuse(packet, PacketEvent.STREAM_EST_SYNACK_RESEND_WITH_DIFF_ACK);
        }
        if (packet.sequence != session.server.initialSequence) {
            return Validity.refuse(packet, PacketEvent.STREAM_EST_SYNACK_RESEND_WITH_DIFF_SEQ);
        }
        // Until the server says more, it may just have missed the handshake's last ACK.
        return session.server.size() == 1 || Validity.refuse(packet, PacketEvent.STREAM_EST_SYNACK_RESEND);
    }

    private static boolean onLateSyn(TcpSession session, Packet packet) {
        if (packet.direction == Direction.TO_CLIENT) {
            return Validity.refuse(packet, PacketEvent.STREAM_EST_SYN_TOCLIENT);
        }
        boolean same = packet.sequence == session.client.initialSequence;
        return Validity.refuse(
                packet, same ? PacketEvent.STREAM_EST_SYN_RESEND : PacketEvent.STREAM_EST_SYN_RESEND_DIFF_SEQ);
    }
}
