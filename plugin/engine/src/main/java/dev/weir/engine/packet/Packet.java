package dev.weir.engine.packet;

import dev.weir.engine.base.Direction;
import java.util.EnumSet;
import org.jspecify.annotations.Nullable;

/**
 * A reusable view of one packet. The decoder fills it in, then a worker adds what the flow and the stream say.
 *
 * <p>Every position is an index into {@link #data}, or {@link #ABSENT}.
 */
public final class Packet extends Endpoints {
    public static final int ABSENT = -1;
    public static final int MAX_VLANS = 3;

    private static final byte[] NOTHING = {};
    private static final int VLAN_BITS = 12;
    private static final int VLAN_MASK = (1 << VLAN_BITS) - 1;

    public byte[] data = NOTHING;
    public int frameFrom;
    public int frameTo;
    public int linkType;
    public long micros;
    /** The frame's place in the capture, from 1. Inner packets share their frame's; pseudo packets have 0. */
    public long number;

    public int interfaceId;
    public int wireLength;
    public PacketOrigin source = PacketOrigin.WIRE;
    public int tunnelDepth;
    /** The packet that carried this one in a tunnel, or whose fragment completed it. */
    public @Nullable Packet parent;
    /** Whether this packet carried or completed another. */
    public boolean hasChild;

    /** Where the destination MAC stands; the source MAC follows it. */
    public int ethernetAt;

    public int etherType;
    public int vlanCount;
    /** All VLAN ids in one number; see {@link #vlanId}. */
    public long vlans;

    public int arpAt;
    public int ipAt;
    /** The end of the IP header, with its options or extension headers. */
    public int ipHeaderTo;
    /** The end of the IP packet, before any padding of the frame. */
    public int ipTo;
    /** One bit for each kind of IPv4 option present; see {@link IpOption}. */
    public int ipOptions;

    public int ipv6FragmentAt;
    public boolean fragment;
    /** Where a sound TCP, UDP, ICMP, SCTP, ESP or GRE header stands. */
    public int transportAt;

    public int payloadFrom;
    public int payloadTo;
    public int icmpType;
    public int icmpCode;
    /** The ends of the packet that an ICMP "unreachable" quotes, whose flow the message belongs to. */
    public @Nullable Endpoints quoted;

    public int tcpFlags;
    public int sequence;
    public int acknowledgement;
    public int window;
    /** The value of the TCP option, or {@link #ABSENT}. */
    public int maxSegmentSize;
    /** The value of the TCP option, or {@link #ABSENT}. */
    public int windowScale;
    /** Where the two numbers of the TCP timestamp option stand. */
    public int timestampAt;
    /** The first of those numbers. */
    public int timestamp;

    /** Where the length byte of the TCP SACK option stands. */
    public int sackAt;

    public boolean sackPermitted;
    public boolean fastOpen;

    /** Whether the decoder met a fault that stopped it. */
    public boolean invalid;

    /** Whether checksums count as right without a look, because the capture holds none that can be believed. */
    public boolean checksumTrusted;

    public boolean wantsFlow;
    /** Never negative, the same in both directions of a flow, and keyed anew for each process. */
    public int flowHash;

    /** Another worker's last item that may have announced a flow between this packet's hosts, or {@link #ABSENT}. */
    public long lastAnnouncer;

    /** With {@link #lastAnnouncer}, a bit for each worker that has had such an item, at its number modulo 64. */
    public long announcingWorkers;

    /** Null while the packet has no flow. */
    public @Nullable Direction direction;
    /** What {@code flow:established} tests. */
    public boolean established;
    /** Whether the flow had no packet in this direction before; address-only rules look at these. */
    public boolean firstInDirection;
    /** Whether the packet was accepted by a TCP session that is past its handshake. */
    public boolean streamEstablished;
    /** Whether the payload went to reassembly, so that stream rules will see it there. */
    public boolean addedToStream;
    /** The payload's offset in its stream if all of it was appended in order with no overlap, else {@link #ABSENT}. */
    public long streamOffset;

    public boolean noPayloadInspection;
    public boolean noInspection;

    private final EnumSet<PacketEvent> events = EnumSet.noneOf(PacketEvent.class);
    private boolean hasEvents;

    /** Points the packet at a frame and forgets all else. */
    public void setFrame(
            byte[] data, int from, int to, int linkType, long micros, long number, int interfaceId, int wireLength) {
        this.data = data;
        this.frameFrom = from;
        this.frameTo = to;
        this.linkType = linkType;
        this.micros = micros;
        this.number = number;
        this.interfaceId = interfaceId;
        this.wireLength = wireLength;
        clearOuterLayers();
        clearTransport();
        clearVerdicts();
    }

    private void clearOuterLayers() {
        source = PacketOrigin.WIRE;
        tunnelDepth = 0;
        parent = null;
        hasChild = false;
        ethernetAt = ABSENT;
        etherType = 0;
        vlanCount = 0;
        vlans = 0;
        arpAt = ABSENT;
        ipVersion = 0;
        protocol = 0;
        sourceHigh = 0;
        sourceLow = 0;
        destinationHigh = 0;
        destinationLow = 0;
        ipAt = ABSENT;
        ipHeaderTo = ABSENT;
        ipTo = ABSENT;
        ipOptions = 0;
        ipv6FragmentAt = ABSENT;
        fragment = false;
    }

    private void clearTransport() {
        transportAt = ABSENT;
        sourcePort = 0;
        destinationPort = 0;
        payloadFrom = 0;
        payloadTo = 0;
        icmpType = 0;
        icmpCode = 0;
        quoted = null;
        tcpFlags = 0;
        maxSegmentSize = ABSENT;
        windowScale = ABSENT;
        timestampAt = ABSENT;
        sackAt = ABSENT;
        sackPermitted = false;
        fastOpen = false;
    }

    private void clearVerdicts() {
        invalid = false;
        checksumTrusted = false;
        wantsFlow = false;
        flowHash = 0;
        lastAnnouncer = ABSENT;
        direction = null;
        established = false;
        firstInDirection = false;
        streamEstablished = false;
        addedToStream = false;
        streamOffset = ABSENT;
        noPayloadInspection = false;
        noInspection = false;
        if (hasEvents) {
            events.clear();
            hasEvents = false;
        }
    }

    public int frameLength() {
        return frameTo - frameFrom;
    }

    public int payloadLength() {
        return payloadTo - payloadFrom;
    }

    /** Whether the engine made this packet up: it has a flow's addresses and a direction, but no bytes. */
    public boolean isPseudo() {
        return source == PacketOrigin.FLOW_END || source == PacketOrigin.FLUSH;
    }

    public boolean isTcp() {
        return protocol == IpProtocol.TCP && transportAt != ABSENT;
    }

    public boolean isUdp() {
        return protocol == IpProtocol.UDP && transportAt != ABSENT;
    }

    public boolean isIcmpV4() {
        return protocol == IpProtocol.ICMP && transportAt != ABSENT;
    }

    public boolean isIcmpV6() {
        return protocol == IpProtocol.ICMPV6 && transportAt != ABSENT;
    }

    /** Whether any of the given {@link TcpFlags} is set. */
    public boolean hasTcpFlag(int flags) {
        return (tcpFlags & flags) != 0;
    }

    /** The id of a VLAN layer, the outermost being 0. */
    public int vlanId(int layer) {
        return (int) (vlans >>> layer * VLAN_BITS) & VLAN_MASK;
    }

    public void addVlan(int tag) {
        vlans |= (long) (tag & VLAN_MASK) << vlanCount++ * VLAN_BITS;
    }

    /** The captured frame that this packet came out of, which may be the packet itself. */
    public Packet root() {
        return parent == null ? this : parent.root();
    }

    public void raise(PacketEvent event) {
        events.add(event);
        hasEvents = true;
    }

    /** Raises an event that makes the packet invalid. Always false, so that a decoder can return it. */
    public boolean reject(PacketEvent event) {
        raise(event);
        invalid = true;
        return false;
    }

    public boolean has(PacketEvent event) {
        return hasEvents && events.contains(event);
    }

    public boolean hasEvents() {
        return hasEvents;
    }

    public Iterable<PacketEvent> events() {
        return events;
    }
}
