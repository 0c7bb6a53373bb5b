package dev.weir.engine.stream;

import dev.weir.engine.base.Direction;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.packet.TcpFlags;

/**
 * The states from the first FIN on. Each step returns false to refuse a packet.
 *
 * <p>As in Suricata, a FIN's own sequence number counts at once only for a server that closes first; otherwise it
 * counts when it is acknowledged. This decides which resets and last ACKs close a session.
 */
final class Teardown {
    private Teardown() {}

    static boolean onFirstFin(TcpSession session, Packet packet) {
        TcpStream sender = session.sender(packet);
        if (!Validity.hasValidAck(session, packet, PacketEvent.STREAM_FIN_INVALID_ACK)) {
            return false;
        }
        int end = packet.sequence + packet.payloadLength();
        if (end - sender.lastAck < 0 || (end - sender.windowEdge > 0 && !session.isWindowUnknown())) {
            return Validity.refuse(packet, PacketEvent.STREAM_FIN_OUT_OF_WINDOW);
        }
        if (packet.hasTcpFlag(TcpFlags.SYN)) {
            return Validity.refuse(packet, PacketEvent.STREAM_FIN_SYN);
        }
        boolean toServer = packet.direction == Direction.TO_SERVER;
        sender.nextSequence = toServer ? end : end + 1;
        session.enter(toServer ? TcpState.CLOSE_WAIT : TcpState.FIN_WAIT1);
        return take(session, packet);
    }

    static boolean onPacket(TcpSession session, Packet packet) {
        boolean fin = packet.hasTcpFlag(TcpFlags.FIN);
        if (!fin && packet.hasTcpFlag(TcpFlags.SYN)) {
            return Validity.refuse(packet, PacketEvent.STREAM_SHUTDOWN_SYN_RESEND);
        }
        if (!fin && !packet.hasTcpFlag(TcpFlags.ACK)) {
            return true;
        }
        if (!Validity.hasValidTimestamp(session, packet)) {
            return false;
        }
        return switch (session.state) {
            case FIN_WAIT1 -> fin ? finInFinWait1(session, packet) : ackInFinWait1(session, packet);
            case FIN_WAIT2 -> fin ? finInFinWait2(session, packet) : ackInFinWait2(session, packet);
            case CLOSE_WAIT -> fin ? finInCloseWait(session, packet) : ackInCloseWait(session, packet);
            case CLOSING -> fin || ackInClosing(session, packet);
            case LAST_ACK -> fin || packet.direction == Direction.TO_CLIENT || ackInLastAck(session, packet);
            default -> fin || ackInTimeWait(session, packet);
        };
    }

    private static boolean finInFinWait1(TcpSession session, Packet packet) {
        TcpStream sender = session.sender(packet);
        boolean repeat = isRetransmission(sender, packet) || isRepeatedFin(session, packet);
        if (!repeat && isOutsideWindow(sender, packet, 1)) {
            return Validity.refuse(packet, PacketEvent.STREAM_FIN1_FIN_WRONG_SEQ);
        }
        TcpState next = packet.hasTcpFlag(TcpFlags.ACK) ? TcpState.TIME_WAIT : TcpState.CLOSING;
        return advance(session, packet, PacketEvent.STREAM_FIN1_INVALID_ACK, repeat ? session.state : next);
    }

    private static boolean ackInFinWait1(TcpSession session, Packet packet) {
        TcpStream sender = session.sender(packet);
        boolean stale =
                isRetransmission(sender, packet) || packet.acknowledgement - session.receiver(packet).nextSequence < 0;
        if (!stale && passesWindowEdge(session, packet)) {
            return Validity.refuse(packet, PacketEvent.STREAM_FIN1_ACK_WRONG_SEQ);
        }
        boolean moves = !stale
                && packet.sequence == sender.nextSequence
                && packet.acknowledgement == session.receiver(packet).nextSequence;
        return advance(
                session, packet, PacketEvent.STREAM_FIN1_INVALID_ACK, moves ? TcpState.FIN_WAIT2 : session.state);
    }

    private static boolean finInFinWait2(TcpSession session, Packet packet) {
        TcpStream sender = session.sender(packet);
        boolean repeat = isRepeatedFin(session, packet) || isRetransmission(sender, packet);
        if (!repeat && isOutsideWindow(sender, packet, 0)) {
            return Validity.refuse(packet, PacketEvent.STREAM_FIN2_FIN_WRONG_SEQ);
        }
        return advance(
                session, packet, PacketEvent.STREAM_FIN2_INVALID_ACK, repeat ? session.state : TcpState.TIME_WAIT);
    }

    private static boolean ackInFinWait2(TcpSession session, Packet packet) {
        if (!isRetransmission(session.sender(packet), packet) && passesWindowEdge(session, packet)) {
            return Validity.refuse(packet, PacketEvent.STREAM_FIN2_ACK_WRONG_SEQ);
        }
        return advance(session, packet, PacketEvent.STREAM_FIN2_INVALID_ACK, session.state);
    }

    private static boolean finInCloseWait(TcpSession session, Packet packet) {
        TcpStream sender = session.sender(packet);
        boolean repeat = isRetransmission(sender, packet);
        if (!repeat && isOutsideWindow(sender, packet, 0)) {
            return Validity.refuse(packet, PacketEvent.STREAM_CLOSEWAIT_FIN_OUT_OF_WINDOW);
        }
        boolean moves = !repeat && packet.direction == Direction.TO_CLIENT;
        return advance(
                session, packet, PacketEvent.STREAM_CLOSEWAIT_INVALID_ACK, moves ? TcpState.LAST_ACK : session.state);
    }

    private static boolean ackInCloseWait(TcpSession session, Packet packet) {
        TcpStream sender = session.sender(packet);
        boolean repeat = isRetransmission(sender, packet);
        if (repeat && packet.sequence + packet.payloadLength() - sender.lastAck <= 0) {
            return Validity.refuse(packet, PacketEvent.STREAM_CLOSEWAIT_PKT_BEFORE_LAST_ACK);
        }
        if (sender.isPastWindow(packet.sequence)) {
            return Validity.refuse(packet, PacketEvent.STREAM_CLOSEWAIT_ACK_OUT_OF_WINDOW);
        }
        return advance(session, packet, PacketEvent.STREAM_CLOSEWAIT_INVALID_ACK, session.state);
    }

    private static boolean ackInClosing(TcpSession session, Packet packet) {
        TcpStream sender = session.sender(packet);
        boolean repeat = isRetransmission(sender, packet);
        if (packet.sequence != sender.nextSequence) {
            return Validity.refuse(packet, PacketEvent.STREAM_CLOSING_ACK_WRONG_SEQ);
        }
        return advance(
                session, packet, PacketEvent.STREAM_CLOSING_INVALID_ACK, repeat ? session.state : TcpState.TIME_WAIT);
    }

    private static boolean ackInLastAck(TcpSession session, Packet packet) {
        TcpStream sender = session.sender(packet);
        int ahead = packet.sequence - sender.nextSequence;
        boolean stale = isRetransmission(sender, packet) || ahead < 0;
        if (!stale && ahead > 1) {
            return Validity.refuse(packet, PacketEvent.STREAM_LASTACK_ACK_WRONG_SEQ);
        }
        return advance(
                session, packet, PacketEvent.STREAM_LASTACK_INVALID_ACK, stale ? session.state : TcpState.CLOSED);
    }

    private static boolean ackInTimeWait(TcpSession session, Packet packet) {
        TcpStream sender = session.sender(packet);
        int ahead = packet.sequence - sender.nextSequence;
        boolean repeat = isRetransmission(sender, packet);
        if (!repeat && ahead != 0 && ahead != (packet.direction == Direction.TO_SERVER ? 1 : -1)) {
            return Validity.refuse(packet, PacketEvent.STREAM_TIMEWAIT_ACK_WRONG_SEQ);
        }
        return advance(
                session, packet, PacketEvent.STREAM_TIMEWAIT_INVALID_ACK, repeat ? session.state : TcpState.CLOSED);
    }

    private static boolean advance(TcpSession session, Packet packet, PacketEvent invalidAck, TcpState next) {
        if (!Validity.hasValidAck(session, packet, invalidAck)) {
            return false;
        }
        session.enter(next);
        return take(session, packet);
    }

    /** What the peer has acknowledged was sent, even if we missed it. */
    private static boolean take(TcpSession session, Packet packet) {
        if (packet.hasTcpFlag(TcpFlags.ACK)) {
            session.receiver(packet).sentUpTo(packet.acknowledgement);
        }
        return Established.take(session, packet);
    }

    private static boolean isRetransmission(TcpStream sender, Packet packet) {
        int length = packet.payloadLength();
        if (length == 0
                || (packet.sequence - sender.lastAck >= 0 && packet.sequence + length - sender.nextSequence > 0)) {
            return false;
        }
        packet.raise(PacketEvent.STREAM_PKT_RETRANSMISSION);
        return true;
    }

    private static boolean isRepeatedFin(TcpSession session, Packet packet) {
        return packet.sequence == session.sender(packet).nextSequence - 1
                && packet.acknowledgement == session.receiver(packet).lastAck;
    }

    private static boolean isOutsideWindow(TcpStream sender, Packet packet, int slack) {
        return packet.sequence + slack - sender.nextSequence < 0 || sender.isPastWindow(packet.sequence);
    }

    private static boolean passesWindowEdge(TcpSession session, Packet packet) {
        return packet.sequence + packet.payloadLength() - session.sender(packet).windowEdge > 0
                && !session.isWindowUnknown();
    }
}
