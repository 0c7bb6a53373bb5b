package dev.weir.model;

import java.util.List;

/**
 * The traffic that a rule applies to.
 *
 * @param transport the IP protocol number, {@link #ANY_TRANSPORT} or {@link #ANY_ICMP}
 * @param applications application protocols, of which the flow must have one; empty for no such test. They include
 *     those that the rule's keywords imply. {@code http} stands for both {@code http1} and {@code http2}.
 * @param sourcePorts a set other than {@link PortSet#ANY} never holds for a packet that has no ports
 * @param oncePerFlow the rule is only tried on the first packet of each direction of a flow, and on packets with no
 *     flow, as Suricata does with its IP-only rules
 */
public record Header(
        int transport,
        IpVersion ipVersion,
        PayloadSource payloadSource,
        List<String> applications,
        ApplicationMatch applicationMatch,
        AddressSet sources,
        PortSet sourcePorts,
        Orientation orientation,
        AddressSet destinations,
        PortSet destinationPorts,
        boolean oncePerFlow) {
    public static final int ANY_TRANSPORT = -1;
    /** ICMP or ICMPv6. */
    public static final int ANY_ICMP = -2;

    public static final int ICMP = 1;
    public static final int TCP = 6;
    public static final int UDP = 17;
    public static final int ICMPV6 = 58;
    public static final int SCTP = 132;

    public Header {
        applications = List.copyOf(applications);
    }

    public boolean allowsTransport(int protocol) {
        return transport == ANY_TRANSPORT
                || transport == protocol
                || (transport == ANY_ICMP && (protocol == ICMP || protocol == ICMPV6));
    }

    /** The network layer that a packet must have. */
    public enum IpVersion {
        /** No test. Only a rule that sees decoder events can match a packet with no IP header. */
        ANY,
        V4,
        V6
    }

    /** What {@link Inspection#PAYLOAD} means on TCP. On other transports it is always the packet's payload. */
    public enum PayloadSource {
        /** Each packet's own payload. The rule never matches a pseudo packet. */
        PACKET,
        /** Reassembled data, and the payload of a packet that was not added to the stream. */
        STREAM,
        /** Reassembled data alone. */
        STREAM_ONLY,
        /** Reassembled data and, if that does not match, the packet's own payload. */
        STREAM_AND_PACKET
    }

    /** How the application protocols and the ports combine. */
    public enum ApplicationMatch {
        /** Both must hold, as in Suricata. */
        WITH_PORTS,
        /** As in Snort, the right protocol needs no ports, and ports decide unless both sides speak another. */
        INSTEAD_OF_PORTS,
        /** Likewise, but on other ports than the rule's, the head of an HTTP message is no part of the payload. */
        BODIES_INSTEAD_OF_PORTS
    }

    /** The arrow between the two ends. */
    public enum Orientation {
        /** The packet goes from the source to the destination. */
        ONE_WAY,
        /** As two one-way rules, the second with its ends swapped. */
        BOTH_WAYS,
        /** The source is the client, and the inspections span the request and the response of one transaction. */
        TRANSACTION
    }
}
