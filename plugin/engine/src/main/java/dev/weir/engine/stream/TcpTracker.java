package dev.weir.engine.stream;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.flow.FlowState;
import dev.weir.engine.packet.Checksums;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.packet.PacketOrigin;
import dev.weir.engine.packet.TcpFlags;
import org.jspecify.annotations.Nullable;

/** Takes one thread's TCP packets through their sessions' state machines and into reassembly. */
public final class TcpTracker {
    private static final int SYN_ACK = TcpFlags.SYN | TcpFlags.ACK;

    private final StreamContext context;
    /** The stream of the last packet. It is pruned only now, since rules and logs ran after that packet's turn here. */
    private @Nullable TcpStream unpruned;

    /**
     * Makes a tracker with no sessions.
     *
     * @param shards how many trackers share {@code stream.reassembly.memcap}
     */
    public TcpTracker(Settings settings, Counters counters, int shards, StreamConsumer consumer) {
        context = new StreamContext(settings, counters, shards, consumer);
    }

    /** Follows a packet, real or pseudo, that has been given its direction. Packets other than TCP are left alone. */
    public void track(Packet packet, Flow flow) {
        if (unpruned != null) {
            unpruned.prune();
            unpruned = null;
        }
        if (packet.isTcp()) {
            trackSegment(packet, flow);
        } else if (packet.isPseudo() && flow.transport instanceof TcpSession session) {
            context.pseudoPackets.increment();
            if (packet.source == PacketOrigin.FLOW_END) {
                Delivery.run(packet, session.sender(packet));
            }
        }
    }

    public long bytesHeld() {
        return context.pool.lent();
    }

    /** Lets this tracker use what the others leave of {@code stream.reassembly.memcap}, if that is over its share. */
    public void leaveRoomFor(long bytesOfOthers) {
        context.pool.leaveRoomFor(bytesOfOthers);
    }

    /** Whether this tracker's share of {@code stream.reassembly.memcap} is almost used up. */
    public boolean isNearlyFull() {
        return context.pool.isNearlyFull();
    }

    /** Whether ending the flow would give back memory for reassembly. */
    public static boolean holdsBytes(Flow flow) {
        return flow.transport instanceof TcpSession session
                && (session.client.store != null || session.server.store != null);
    }

    private void trackSegment(Packet packet, Flow flow) {
        count(packet);
        if (flow.isBypassed()
                || (packet.hasTcpFlag(TcpFlags.URG) && context.settings.urgent == StreamSettings.Urgent.DROP)) {
            return;
        }
        if (context.settings.checksums && !packet.checksumTrusted && !Checksums.isTransportValid(packet)) {
            context.badChecksums.increment();
            return;
        }
        if (!packet.hasTcpFlag(TcpFlags.ACK) && packet.acknowledgement != 0) {
            packet.raise(PacketEvent.STREAM_PKT_BROKEN_ACK);
        }
        TcpSession session = TcpSession.of(flow);
        if (session != null) {
            noteFlags(session, packet);
            follow(session, packet);
        } else {
            session = Opening.open(packet, flow, context);
            if (session == null) {
                context.sessionless.add(packet.payloadLength() > 0 ? 1 : 0);
                return;
            }
            noteFlags(session, packet);
        }
        unpruned = session.sender(packet);
        if (context.settings.bypass && isSpent(session.client) && isSpent(session.server)) {
            flow.setState(FlowState.BYPASSED);
        }
    }

    private static void follow(TcpSession session, Packet packet) {
        if (Screening.isIgnored(session, packet) || step(session, session.state, packet)) {
            TcpStream sender = session.sender(packet);
            if (sender.sentReset && !packet.hasTcpFlag(TcpFlags.RST)) {
                sender.sentReset = false;
                packet.raise(PacketEvent.STREAM_SUSPECTED_RST_INJECT);
            }
            packet.streamEstablished |= session.state.isPastHandshake();
        }
    }

    /** False if the packet is refused. */
    private static boolean step(TcpSession session, TcpState state, Packet packet) {
        if (packet.hasTcpFlag(TcpFlags.RST)) {
            return state == TcpState.CLOSED || Resets.onReset(session, packet);
        }
        if (state == TcpState.ESTABLISHED) {
            return Established.onPacket(session, packet);
        }
        return switch (state) {
            case SYN_SENT -> Handshake.afterSyn(session, packet);
            case SYN_RECV -> Handshake.afterSynAck(session, packet);
            case CLOSED -> afterClose(session, packet);
            default -> Teardown.onPacket(session, packet);
        };
    }

    /** A host that goes on talking after its own reset did not send that reset. */
    private static boolean afterClose(TcpSession session, Packet packet) {
        if (!session.sender(packet).sentReset || session.receiver(packet).sentReset) {
            return true;
        }
        session.enter(session.previousState);
        session.client.ended = false;
        session.server.ended = false;
        return step(session, session.state, packet);
    }

    private static void noteFlags(TcpSession session, Packet packet) {
        session.sender(packet).flagsSeen |= (byte) packet.tcpFlags;
        session.oneSided &= session.receiver(packet).flagsSeen == 0;
    }

    private static boolean isSpent(TcpStream stream) {
        return stream.depthReached || stream.reassemblyStopped;
    }

    private void count(Packet packet) {
        if (packet.hasTcpFlag(TcpFlags.SYN)) {
            ((packet.tcpFlags & SYN_ACK) == SYN_ACK ? context.synAcks : context.syns).increment();
        }
        if (packet.hasTcpFlag(TcpFlags.RST)) {
            context.resets.increment();
        }
    }
}
