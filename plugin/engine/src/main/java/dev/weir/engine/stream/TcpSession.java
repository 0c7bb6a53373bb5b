package dev.weir.engine.stream;

import dev.weir.engine.base.Direction;
import dev.weir.engine.decode.OsPolicy;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.flow.TransportState;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.TcpFlags;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One TCP connection: its state and its two streams. */
public final class TcpSession implements TransportState {
    final StreamContext context;
    TcpStream client;
    TcpStream server;
    TcpState state = TcpState.SYN_SENT;
    TcpState previousState = TcpState.SYN_SENT;
    long depth;

    /** Other SYNs, or SYN/ACKs, than the one in force; the peer's answer says which of them it took. */
    @Nullable
    List<Handshake.Offer> rivals;

    boolean midstream;
    /** Only one direction has been seen so far. */
    boolean oneSided;
    /** Packets have been lost, so windows and acknowledgements cannot be judged. */
    boolean lossy;
    /** Both ends have sent a bare SYN. */
    boolean splitHandshake;

    boolean fastOpen;
    boolean fastOpenRefused;
    boolean scalingOffered;
    boolean timestamps;
    boolean consumerStopped;

    private final Flow flow;

    TcpSession(Flow flow, StreamContext context) {
        this.flow = flow;
        this.context = context;
        depth = context.settings.depth;
        oneSided = context.settings.oneSided;
        client = new TcpStream(this);
        server = new TcpStream(this);
        flow.transport = this;
        context.sessions.increment();
        context.activeSessions.increment();
    }

    /** The flow's session, or null if it is not TCP or no handshake was seen. */
    public static @Nullable TcpSession of(Flow flow) {
        return (TcpSession) flow.transport;
    }

    public Flow flow() {
        return flow;
    }

    public TcpState state() {
        return state;
    }

    /** Whether the whole handshake was missed, so that client and server are a guess. */
    public boolean isMidstream() {
        return midstream && (server.flagsSeen & TcpFlags.SYN) == 0;
    }

    public TcpStream stream(Direction direction) {
        return direction == Direction.TO_SERVER ? client : server;
    }

    /** The stream that the packet's payload belongs to. */
    public TcpStream sender(Packet packet) {
        return packet.direction == Direction.TO_SERVER ? client : server;
    }

    TcpStream receiver(Packet packet) {
        return packet.direction == Direction.TO_SERVER ? server : client;
    }

    /** Makes the client the server, in the flow and the packet in hand too. */
    public void flip(Packet current) {
        TcpStream oldClient = client;
        client = server;
        server = oldClient;
        flow.flip(current);
    }

    /** Calls the consumer no more, in either direction. Raw inspection goes on. */
    public void stopConsumer() {
        consumerStopped = true;
    }

    /** Sets how many bytes of each direction are reassembled; 0 is no limit. */
    public void setDepth(long bytes) {
        depth = bytes;
    }

    /** Whether, as the flow ends, the streams call for a pseudo packet in this direction. */
    public boolean needsEndPacket(Direction direction) {
        if (flow.isBypassed() || (state == TcpState.SYN_SENT && !fastOpen)) {
            return false;
        }
        return (state.isPastHandshake() && state != TcpState.CLOSED)
                || stream(direction).hasUnreadBytes();
    }

    /** Lets go of the bytes that were kept only for a transaction's rules to look back on. */
    public void endLookBack(Direction direction) {
        stream(direction).setMinInspectDepth(0);
        stream(direction).prune();
    }

    @Override
    public boolean isReusedBy(Packet syn) {
        boolean toServer = flow.directionOf(syn) == Direction.TO_SERVER;
        if (syn.hasTcpFlag(TcpFlags.ACK)) {
            boolean canStart = context.settings.midstream || context.settings.oneSided;
            return canStart && state.isWindingUp() && (toServer || syn.sequence != server.initialSequence);
        }
        if (toServer && fastOpenRefused) {
            return true;
        }
        return state.isWindingUp() && !(toServer && syn.sequence == client.initialSequence);
    }

    @Override
    public void release() {
        client.release();
        server.release();
        context.activeSessions.add(-1);
    }

    void enter(TcpState next) {
        if (next != state) {
            previousState = state;
            state = next;
            if (next.isPastHandshake()) {
                flow.setState(next.flowState);
            }
        }
    }

    /** The system of the host that receives the packet. */
    OsPolicy policyFor(Packet packet) {
        TcpStream stream = sender(packet);
        if (stream.policy == null) {
            stream.policy = context.settings.hosts.ofDestination(packet);
        }
        return stream.policy;
    }

    boolean isWindowUnknown() {
        return midstream || oneSided || lossy;
    }
}
