package dev.weir.engine.stream;

import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.packet.TcpFlags;

/** Picks out the packets that say nothing new, and which would only mislead the state machine. */
final class Screening {
    private static final int CONTROL = TcpFlags.SYN | TcpFlags.FIN | TcpFlags.RST;
    private static final int SMALL_WINDOW = 1024;
    /** Scaled windows are rounded, so a large one may shrink by a little more than was acknowledged. */
    private static final int ROUNDING = 32;

    private Screening() {}

    static boolean isIgnored(TcpSession session, Packet packet) {
        if (!session.state.isPastHandshake()) {
            return false;
        }
        TcpStream sender = session.sender(packet);
        TcpStream receiver = session.receiver(packet);
        if (!packet.hasTcpFlag(CONTROL)) {
            if (isKeepAlive(sender, receiver, packet) || isOutdatedAck(receiver, packet)) {
                return true;
            }
            if (session.state != TcpState.CLOSED && isBadWindowUpdate(sender, receiver, packet)) {
                packet.raise(PacketEvent.STREAM_PKT_BAD_WINDOW_UPDATE);
                return true;
            }
        }
        int end = packet.sequence + packet.payloadLength();
        if (packet.payloadLength() == 0 || end - sender.lastAck > 0 || packet.hasTcpFlag(TcpFlags.SYN | TcpFlags.RST)) {
            return false;
        }
        packet.raise(PacketEvent.STREAM_PKT_SPURIOUS_RETRANSMISSION);
        return !sender.reassemblyStopped && end - sender.baseSequence <= 0;
    }

    /** A keep-alive, or the answer to one. */
    private static boolean isKeepAlive(TcpStream sender, TcpStream receiver, Packet packet) {
        boolean idle = packet.payloadLength() <= 1 && packet.acknowledgement == receiver.lastAck;
        sender.sentKeepAlive = idle && packet.sequence == sender.nextSequence - 1;
        return sender.sentKeepAlive
                || (idle
                        && receiver.sentKeepAlive
                        && packet.payloadLength() == 0
                        && packet.sequence == sender.nextSequence
                        && packet.window << receiver.windowScale == receiver.window);
    }

    private static boolean isOutdatedAck(TcpStream receiver, Packet packet) {
        return packet.payloadLength() == 0
                && packet.tcpFlags == TcpFlags.ACK
                && packet.acknowledgement - receiver.lastAck < 0;
    }

    /** A packet from beyond both streams that shrinks the window by more than it acknowledges. */
    private static boolean isBadWindowUpdate(TcpStream sender, TcpStream receiver, Packet packet) {
        if (packet.sequence - sender.nextSequence <= 0 || packet.acknowledgement - receiver.nextSequence <= 0) {
            return false;
        }
        int window = packet.window << receiver.windowScale;
        int shrinkage = receiver.window - window;
        int acknowledged = packet.acknowledgement - receiver.lastAck;
        return shrinkage > packet.payloadLength() && shrinkage > acknowledged + (window > SMALL_WINDOW ? ROUNDING : 0);
    }
}
