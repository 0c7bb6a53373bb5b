package dev.weir.engine.stream;

import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.packet.TcpFlags;

/** The checks on acknowledgements and timestamps that all states share. */
final class Validity {
    private Validity() {}

    /** Raises the event. Always false, so that a step can return it. */
    static boolean refuse(Packet packet, PacketEvent event) {
        packet.raise(event);
        return false;
    }

    /** Whether the packet acknowledges something that its peer could have sent; raises the event if not. */
    static boolean hasValidAck(TcpSession session, Packet packet, PacketEvent event) {
        TcpStream acknowledged = session.receiver(packet);
        int ack = packet.acknowledgement;
        int advance = ack - acknowledged.lastAck;
        boolean valid;
        if (advance < 0) {
            valid = acknowledged.window == 0 || advance >= -acknowledged.window;
        } else {
            valid = advance == 0 || ack - acknowledged.windowEdge <= 0 || session.oneSided || session.lossy;
        }
        if (valid || !packet.hasTcpFlag(TcpFlags.ACK)) {
            return true;
        }
        packet.raise(PacketEvent.STREAM_PKT_INVALID_ACK);
        return refuse(packet, event);
    }

    /** Refuses a packet whose timestamp has gone backwards, as its receiver would (RFC 7323). */
    static boolean hasValidTimestamp(TcpSession session, Packet packet) {
        if (!session.timestamps || packet.timestampAt == Packet.ABSENT) {
            return true;
        }
        int last = session.sender(packet).lastTimestamp;
        int timestamp = packet.timestamp;
        if (last == 0 || timestamp - last >= 0) {
            return true;
        }
        boolean tolerated =
                switch (session.policyFor(packet)) {
                    case LINUX -> timestamp - last == -1;
                    case OLD_LINUX, WINDOWS, VISTA, WINDOWS2K3 -> timestamp == 0;
                    default -> false;
                };
        return tolerated || refuse(packet, PacketEvent.STREAM_PKT_INVALID_TIMESTAMP);
    }
}
