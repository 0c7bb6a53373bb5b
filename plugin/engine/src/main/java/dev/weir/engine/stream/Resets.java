package dev.weir.engine.stream;

import dev.weir.engine.base.Direction;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.packet.TcpFlags;

/** Closes a session on a reset, if the receiving host would. */
final class Resets {
    private Resets() {}

    /** False if the reset is refused. */
    static boolean onReset(TcpSession session, Packet packet) {
        if (packet.payloadLength() > 0) {
            packet.raise(PacketEvent.STREAM_RST_WITH_DATA);
        }
        boolean acknowledges = packet.hasTcpFlag(TcpFlags.ACK) && packet.acknowledgement != 0;
        if (session.state == TcpState.SYN_SENT) {
            return onResetOfSyn(session, packet, acknowledges);
        }
        if (!Validity.hasValidTimestamp(session, packet)
                || (acknowledges && !Validity.hasValidAck(session, packet, PacketEvent.STREAM_RST_INVALID_ACK))
                || !isInSequence(session, packet)) {
            return false;
        }
        TcpStream sender = session.sender(packet);
        if (acknowledges) {
            session.receiver(packet).acknowledge(packet.acknowledgement);
        }
        sender.acknowledge(packet.sequence);
        close(session, sender);
        Reassembly.accept(session, packet);
        return true;
    }

    private static boolean onResetOfSyn(TcpSession session, Packet packet, boolean acknowledges) {
        if (packet.direction == Direction.TO_SERVER) {
            return packet.sequence == session.client.nextSequence;
        }
        int ack = packet.acknowledgement;
        if (acknowledges && ack != session.client.lastAck && ack != session.client.nextSequence) {
            packet.raise(PacketEvent.STREAM_PKT_INVALID_ACK);
            return Validity.refuse(packet, PacketEvent.STREAM_RST_INVALID_ACK);
        }
        if (packet.sequence != session.server.nextSequence) {
            return false;
        }
        close(session, session.server);
        return true;
    }

    private static void close(TcpSession session, TcpStream sender) {
        sender.sentReset = true;
        session.enter(TcpState.CLOSED);
    }

    private static boolean isInSequence(TcpSession session, Packet packet) {
        TcpStream sender = session.sender(packet);
        int ahead = packet.sequence - sender.nextSequence;
        if (session.oneSided || session.lossy) {
            return ahead >= 0;
        }
        return switch (session.policyFor(packet)) {
            case HPUX11 -> ahead >= 0;
            case LINUX, OLD_LINUX, SOLARIS ->
                packet.sequence + packet.payloadLength() - sender.lastAck >= 0 && ahead < sender.window;
            default -> ahead == 0;
        };
    }
}
