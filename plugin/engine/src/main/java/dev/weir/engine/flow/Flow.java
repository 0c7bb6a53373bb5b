package dev.weir.engine.flow;

import dev.weir.engine.base.Direction;
import dev.weir.engine.packet.Endpoints;
import dev.weir.engine.packet.FlowKeys;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketOrigin;
import org.jspecify.annotations.Nullable;

/** One conversation. Its source is the client and its destination the server. */
public final class Flow extends Endpoints {
    /** Ids stay within what a JSON reader's doubles hold exactly. */
    private static final long ID_MASK = (1L << 51) - 1;

    private static final byte[] NO_BYTES = {};

    public @Nullable TransportState transport;
    /** For the session layer's state. */
    public @Nullable Object application;
    /** For the detector's state. */
    public @Nullable Object detection;
    /** For the logs' state. */
    public @Nullable Object output;
    /** No more rules run on this flow, as after a {@code pass}. */
    public boolean noInspection;
    /** No more payloads are inspected, as once encryption has begun. */
    public boolean noPayloadInspection;

    /** The id of the flow that announced this one, or 0. */
    public long parentId;

    final long scope;
    final int hash;

    @Nullable
    Flow nextInBucket;

    @Nullable
    Flow older;

    @Nullable
    Flow newer;

    @Nullable
    IdleQueue queue;

    long idleSince;
    EndReason endReason = EndReason.SHUTDOWN;

    private final long startMicros;
    private final long firstPacketNumber;
    private final long vlans;
    private final byte vlanCount;
    private final byte tunnelDepth;
    private final byte icmpType;
    private final byte icmpCode;
    private final int interfaceId;
    private final char linkType;
    private FlowState state = FlowState.NEW;
    /** The opener's rate and the other end's, if rates are tracked. */
    private RateWindow @Nullable [] rates;

    private boolean flipped;
    private boolean seenToServer;
    private boolean seenToClient;
    private long lastMicros;
    private long packetsToServer;
    private long packetsToClient;
    private long bytesToServer;
    private long bytesToClient;

    Flow(Packet first, long scope) {
        copyEndpoints(first);
        this.scope = scope;
        hash = first.flowHash;
        startMicros = first.micros;
        lastMicros = first.micros;
        firstPacketNumber = first.number;
        vlans = first.vlans;
        vlanCount = (byte) first.vlanCount;
        tunnelDepth = (byte) first.tunnelDepth;
        icmpType = (byte) first.icmpType;
        icmpCode = (byte) first.icmpCode;
        interfaceId = first.interfaceId;
        linkType = (char) first.linkType;
    }

    /** Counts a packet and tells it its direction and standing. */
    void add(Packet packet) {
        Direction direction = directionOf(packet);
        packet.direction = direction;
        lastMicros = Math.max(lastMicros, packet.micros);
        // An ICMP error says nothing about whether the other end has answered.
        boolean speaks = packet.quoted == null;
        if (direction == Direction.TO_SERVER) {
            packetsToServer++;
            bytesToServer += packet.frameLength();
            packet.firstInDirection = speaks && !seenToServer;
            seenToServer |= speaks;
        } else {
            packetsToClient++;
            bytesToClient += packet.frameLength();
            packet.firstInDirection = speaks && !seenToClient;
            seenToClient |= speaks;
        }
        if (state == FlowState.NEW && protocol != IpProtocol.TCP && seenToServer && seenToClient) {
            state = FlowState.ESTABLISHED;
        }
        packet.established = protocol == IpProtocol.TCP ? state != FlowState.NEW : seenToServer && seenToClient;
        packet.noInspection = noInspection || state == FlowState.BYPASSED;
        packet.noPayloadInspection |= noPayloadInspection;
    }

    public Direction directionOf(Packet packet) {
        boolean toServer;
        if (packet.hasPorts() && packet.sourcePort != packet.destinationPort) {
            toServer = packet.sourcePort == sourcePort;
        } else {
            toServer = hasSameSourceAddress(packet);
        }
        return toServer ? Direction.TO_SERVER : Direction.TO_CLIENT;
    }

    /**
     * Makes the client the server, when the first packet turns out to have been a reply, and turns the packet in hand
     * round. A flow with a TCP session is flipped through that session.
     */
    public void flip(Packet current) {
        swapEndpoints();
        flipped = !flipped;
        long packets = packetsToServer;
        long bytes = bytesToServer;
        boolean seen = seenToServer;
        packetsToServer = packetsToClient;
        bytesToServer = bytesToClient;
        seenToServer = seenToClient;
        packetsToClient = packets;
        bytesToClient = bytes;
        seenToClient = seen;
        if (current.direction != null) {
            current.direction = current.direction.opposite();
        }
    }

    /** Makes a packet with no bytes, on which rules can run once more in one direction. */
    public void fillPseudoPacket(Packet packet, Direction direction, PacketOrigin source) {
        packet.setFrame(NO_BYTES, 0, 0, linkType, lastMicros, 0, interfaceId, 0);
        packet.source = source;
        packet.copyEndpoints(this);
        if (direction == Direction.TO_CLIENT) {
            packet.swapEndpoints();
        }
        packet.vlans = vlans;
        packet.vlanCount = vlanCount;
        packet.tunnelDepth = tunnelDepth;
        packet.flowHash = hash;
        packet.direction = direction;
        packet.established = true;
        packet.streamEstablished = protocol == IpProtocol.TCP;
        packet.noInspection = noInspection;
        packet.noPayloadInspection = noPayloadInspection;
    }

    /** The same for a flow in every run, with any number of threads. */
    public long id() {
        return FlowKeys.hash(this, scope, startMicros * 31 + firstPacketNumber) & ID_MASK;
    }

    public FlowState state() {
        return state;
    }

    /** Moves the flow on. A bypassed flow stays so: its later packets are only counted. */
    public void setState(FlowState next) {
        if (state != FlowState.BYPASSED) {
            state = next;
        }
    }

    public boolean isBypassed() {
        return state == FlowState.BYPASSED;
    }

    public boolean isFlipped() {
        return flipped;
    }

    /** Whether this direction has ever been as fast as {@code flow.rate-tracking} says. */
    public boolean isElephant(Direction direction) {
        return rates != null && rates[sender(direction)].hasExceededLimit();
    }

    void trackRate(Packet packet, RateWindow.Limit limit) {
        if (rates == null) {
            rates = new RateWindow[] {new RateWindow(limit), new RateWindow(limit)};
        }
        rates[sender(directionOf(packet))].add(packet, limit);
    }

    private int sender(Direction direction) {
        return (direction == Direction.TO_SERVER) == flipped ? 1 : 0;
    }

    /** Meaningful once the table has reported the flow's end. */
    public EndReason endReason() {
        return endReason;
    }

    public long startMicros() {
        return startMicros;
    }

    public long lastMicros() {
        return lastMicros;
    }

    /** With {@link #tunnelDepth}, an order of flows that does not depend on the number of threads. */
    public long firstPacketNumber() {
        return firstPacketNumber;
    }

    public int tunnelDepth() {
        return tunnelDepth;
    }

    /** The first packet's ICMP type. */
    public int icmpType() {
        return icmpType & 0xFF;
    }

    public int icmpCode() {
        return icmpCode & 0xFF;
    }

    public long packets(Direction direction) {
        return direction == Direction.TO_SERVER ? packetsToServer : packetsToClient;
    }

    public long bytes(Direction direction) {
        return direction == Direction.TO_SERVER ? bytesToServer : bytesToClient;
    }
}
