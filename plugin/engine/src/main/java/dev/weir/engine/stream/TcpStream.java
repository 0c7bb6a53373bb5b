package dev.weir.engine.stream;

import dev.weir.engine.base.Direction;
import dev.weir.engine.decode.OsPolicy;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketOrigin;
import org.jspecify.annotations.Nullable;

/** One direction of a TCP connection, and the progress of its two readers. */
public final class TcpStream extends SequenceSpace {
    private final TcpSession session;

    @Nullable
    StreamStore store;

    @Nullable
    OsPolicy policy;

    long consumed;
    /** The consumer is not called until the stream is readable past this offset. */
    long offered;

    /** Where the latest payload went. */
    long latestStart;

    char urgentBytes;
    boolean ended;
    boolean delivering;
    boolean depthReached;
    boolean reassemblyStopped;
    boolean hasGap;

    private long rawProgress;
    private int minInspectDepth;
    private boolean rawTriggered;
    private boolean rawStopping;
    private boolean rawStopped;

    TcpStream(TcpSession session) {
        this.session = session;
        rawStopped = !session.context.settings.raw;
    }

    public TcpSession session() {
        return session;
    }

    public Flow flow() {
        return session.flow();
    }

    /** The way that the bytes travel, which changes if the session is flipped. */
    public Direction direction() {
        return session.client == this ? Direction.TO_SERVER : Direction.TO_CLIENT;
    }

    /** All the {@link TcpFlags} that the sender has used. */
    public int flagsSeen() {
        return flagsSeen & 0xFF;
    }

    /** What {@code stream_size} tests: the sequence numbers used so far, the SYN's included. */
    public long size() {
        return Integer.toUnsignedLong(nextSequence - initialSequence);
    }

    /** The sequence number that the sender will use next. */
    public int nextSequence() {
        return nextSequence;
    }

    /** The offset at which {@link #visitRetained} starts. */
    public long retainedFrom() {
        return base;
    }

    public boolean hasGap() {
        return hasGap;
    }

    /** The offset of the first byte that the consumer has yet to take. */
    public long consumed() {
        return consumed;
    }

    /** Offers the consumer whatever it has not consumed, now. It may be called from the other direction's turn. */
    public void deliver(Packet packet) {
        offered = consumed;
        Delivery.run(packet, this);
    }

    /** Makes the acknowledged bytes due for raw inspection on the next packet in this direction. */
    public void triggerRaw() {
        rawTriggered = true;
    }

    /** Whether the next chunk ends where a message does. */
    public boolean isRawTriggered() {
        return rawTriggered;
    }

    /** Asks that a triggered inspection can look back this far from {@link #consumed()}. */
    public void setMinInspectDepth(int bytes) {
        minInspectDepth = bytes;
    }

    /** Lets raw inspection run once more and then never again. */
    public void stopRaw() {
        rawStopping = true;
    }

    /** Whether raw inspection will see bytes that arrive from now on. */
    private boolean isRawActive() {
        return !rawStopped && !reassemblyStopped;
    }

    /** Whether a packet in this direction should have the stream's raw bytes inspected. */
    public boolean isRawDue(Packet packet) {
        if (store == null || !packet.streamEstablished || !isRawActive()) {
            return false;
        }
        StreamSettings settings = session.context.settings;
        if (settings.inline) {
            return packet.addedToStream;
        }
        if (rawProgress >= store.rightEdge()) {
            return false;
        }
        if (rawTriggered || rawStopping || depthReached || packet.isPseudo() || session.state.isWindingUp()) {
            return true;
        }
        return settings.ackOnArrival ? packet.addedToStream : readableEnd(packet) - rawProgress >= chunkSize();
    }

    /** Shows the visitor the bytes that are due. True if it stopped early. */
    public boolean visitRaw(Packet packet, BlockVisitor visitor) {
        return visitRawFrom(rawProgress, packet, visitor);
    }

    /** Like {@link #visitRaw}, but after a trigger it starts as far back as the minimum inspect depth asks. */
    public boolean visitRawWithLookBack(Packet packet, BlockVisitor visitor) {
        boolean looksBack = rawTriggered && minInspectDepth > 0;
        long start = looksBack ? Math.min(rawProgress, consumed - minInspectDepth) : rawProgress;
        return visitRawFrom(start, packet, visitor);
    }

    private boolean visitRawFrom(long start, Packet packet, BlockVisitor visitor) {
        if (!session.context.settings.inline) {
            return visit(start, readableEnd(packet), visitor);
        }
        // The payload may have filled a hole, so the window is centred on it, as far as its block allows.
        long length = packet.payloadLength();
        long size = length < chunkSize() ? chunkSize() : length + chunkSize() / 3;
        return packet.addedToStream && store != null && store.visitAround(latestStart, length, size, visitor);
    }

    private long chunkSize() {
        StreamSettings settings = session.context.settings;
        return session.client == this ? settings.chunkToServer : settings.chunkToClient;
    }

    /** Marks the due bytes as inspected. */
    public void advanceRaw(Packet packet) {
        long end = rawEnd(packet);
        if (end > rawProgress || end == 0) {
            rawProgress = end;
            rawTriggered = false;
        }
        rawStopped |= rawStopping;
    }

    /** Where {@link #advanceRaw} would leave the raw progress: at the end of the last due byte. */
    private long rawEnd(Packet packet) {
        if (store == null) {
            return rawProgress;
        }
        long limit = readableEnd(packet);
        int index = store.firstEndingAfter(limit);
        if (index < store.count() && store.block(index).start < limit) {
            return Math.max(rawProgress, limit);
        }
        return index == 0 ? rawProgress : Math.max(rawProgress, store.block(index - 1).end);
    }

    /** Shows the visitor all kept bytes that are acknowledged, as an alert's payload. */
    public boolean visitRetained(Packet packet, BlockVisitor visitor) {
        return visit(base, readableEnd(packet), visitor);
    }

    /** Shows the visitor whatever is still kept between two offsets. True if it stopped early. */
    public boolean visit(long start, long end, BlockVisitor visitor) {
        return store != null && store.visit(start, end, visitor);
    }

    /** The offset up to which the readers may go. When no acknowledgement can follow, none is waited for. */
    long readableEnd(Packet packet) {
        if (store == null) {
            return 0;
        }
        if (packet.source == PacketOrigin.FLOW_END || depthReached) {
            return store.rightEdge();
        }
        long acknowledged = offsetOf(lastAck);
        if (session.context.settings.ackOnArrival) {
            int index = store.firstEndingAfter(acknowledged);
            if (index < store.count() && store.block(index).start <= acknowledged) {
                return store.block(index).end;
            }
        }
        return acknowledged;
    }

    boolean hasUnreadBytes() {
        if (store == null || reassemblyStopped) {
            return false;
        }
        return (!rawStopped && store.rightEdge() > rawProgress)
                || (!session.consumerStopped && store.rightEdge() > consumed);
    }

    boolean wantsBytes() {
        return !(session.consumerStopped && (rawStopping || rawStopped));
    }

    /** Lets go of the bytes that both readers have passed. */
    void prune() {
        Flow flow = session.flow();
        rawStopped |= flow.noInspection || flow.noPayloadInspection;
        reassemblyStopped |= depthReached || (session.consumerStopped && rawStopped);
        if (reassemblyStopped) {
            release();
            return;
        }
        long edge = offsetOf(lastAck);
        if (!session.consumerStopped) {
            edge = Math.min(edge, consumed);
        }
        if (!rawStopped) {
            long lookBack = (session.consumerStopped ? 0 : minInspectDepth)
                    + (session.context.settings.inline ? chunkSize() : 0);
            edge = Math.min(edge, rawProgress - lookBack);
        }
        if (edge > base && store != null) {
            baseSequence += (int) (edge - base);
            base = edge;
            store.dropBefore(edge);
        }
    }

    void release() {
        if (store != null) {
            store.release();
            store = null;
        }
    }
}
