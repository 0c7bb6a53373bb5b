package dev.weir.engine.decode;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.Endpoints;
import dev.weir.engine.packet.IcmpTypes;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;

/** ICMP (RFC 792) and ICMPv6 (RFC 4443). */
final class IcmpLayers {
    private static final int HEADER_LENGTH = 8;
    private static final int TIMESTAMPS_LENGTH = 12;
    private static final int QUOTED_TRANSPORT_LENGTH = 8;
    private static final int HOP_LIMIT_AT = 7;
    private static final int ANY_CODE = 255;
    private static final int FIRST_MLD_TYPE = 130;
    private static final int LAST_MLD_TYPE = 132;
    private static final int LAST_V6_TYPE = 159;

    private IcmpLayers() {}

    static void v4(Packet packet) {
        if (!readHeader(packet, PacketEvent.ICMPV4_PKT_TOO_SMALL)) {
            return;
        }
        int type = packet.icmpType;
        packet.sourcePort = type;
        packet.destinationPort = IcmpTypes.counterpart(IpProtocol.ICMP, type);
        if (type > IcmpTypes.V4_ADDRESS_MASK_REPLY) {
            packet.raise(PacketEvent.ICMPV4_UNKNOWN_TYPE);
        }
        int extra = extraV4Length(packet);
        if (packet.icmpCode > lastV4Code(type)) {
            packet.raise(PacketEvent.ICMPV4_UNKNOWN_CODE);
        } else if (IcmpTypes.isV4Error(type) && packet.payloadLength() > 0) {
            readQuoted(packet);
        }
        if (extra > packet.payloadLength()) {
            packet.raise(PacketEvent.ICMPV4_IPV4_TRUNC_PKT);
        } else {
            packet.payloadFrom += extra;
        }
    }

    static void v6(Packet packet) {
        if (!readHeader(packet, PacketEvent.ICMPV6_PKT_TOO_SMALL)) {
            return;
        }
        int type = packet.icmpType;
        packet.sourcePort = packet.icmpCode << Byte.SIZE | type;
        packet.destinationPort = IcmpTypes.counterpart(IpProtocol.ICMPV6, type);
        boolean error = type >= IcmpTypes.V6_UNREACHABLE && type <= IcmpTypes.V6_PARAMETER_PROBLEM;
        if (!error && (type < IcmpTypes.V6_ECHO || type > LAST_V6_TYPE)) {
            packet.raise(strangeV6Type(type));
        } else if (packet.icmpCode > lastV6Code(type)) {
            packet.raise(PacketEvent.ICMPV6_UNKNOWN_CODE);
        } else if (error && packet.payloadLength() < Ipv6Layer.HEADER_LENGTH) {
            packet.raise(PacketEvent.ICMPV6_IPV6_TRUNC_PKT);
        } else if (error && packet.data[packet.payloadFrom] >> 4 != 6) {
            packet.raise(PacketEvent.ICMPV6_IPV6_UNKNOWN_VERSION);
        }
        if (type >= FIRST_MLD_TYPE && type <= LAST_MLD_TYPE && packet.data[packet.ipAt + HOP_LIMIT_AT] != 1) {
            packet.raise(PacketEvent.ICMPV6_MLD_MESSAGE_WITH_INVALID_HL);
        }
    }

    private static boolean readHeader(Packet packet, PacketEvent tooSmall) {
        if (packet.ipTo - packet.ipHeaderTo < HEADER_LENGTH) {
            return packet.reject(tooSmall);
        }
        TransportLayers.accept(packet, HEADER_LENGTH, packet.ipTo);
        packet.icmpType = Bytes.u8(packet.data, packet.transportAt);
        packet.icmpCode = Bytes.u8(packet.data, packet.transportAt + 1);
        return true;
    }

    /** The fields beyond the first eight bytes that count as header, not payload. */
    private static int extraV4Length(Packet packet) {
        int at = packet.transportAt;
        return switch (packet.icmpType) {
            case IcmpTypes.V4_TIMESTAMP, IcmpTypes.V4_TIMESTAMP_REPLY -> TIMESTAMPS_LENGTH;
            case IcmpTypes.V4_ROUTER_ADVERTISEMENT ->
                Bytes.u8(packet.data, at + 4) * Bytes.u8(packet.data, at + 5) * Integer.BYTES;
            default -> 0;
        };
    }

    private static void readQuoted(Packet packet) {
        int at = packet.payloadFrom;
        if (packet.payloadLength() < Ipv4Layer.HEADER_LENGTH) {
            packet.raise(PacketEvent.ICMPV4_IPV4_TRUNC_PKT);
            return;
        }
        if (packet.data[at] >> 4 != 4) {
            packet.raise(PacketEvent.ICMPV4_IPV4_UNKNOWN_VER);
            return;
        }
        int protocol = packet.data[at + Ipv4Layer.PROTOCOL_AT];
        int portsAt = at + Ipv4Layer.headerLength(packet.data, at);
        if (packet.icmpType == IcmpTypes.V4_UNREACHABLE
                && (protocol == IpProtocol.TCP || protocol == IpProtocol.UDP)
                && packet.payloadTo - portsAt >= QUOTED_TRANSPORT_LENGTH) {
            Endpoints quoted = new Endpoints();
            Ipv4Layer.readEnds(packet.data, at, quoted);
            TransportLayers.readPorts(packet.data, portsAt, quoted);
            packet.quoted = quoted;
        }
    }

    private static int lastV4Code(int type) {
        return switch (type) {
            case IcmpTypes.V4_UNREACHABLE -> 15;
            case IcmpTypes.V4_REDIRECT -> 3;
            case IcmpTypes.V4_TIME_EXCEEDED -> 1;
            case IcmpTypes.V4_SOURCE_QUENCH, IcmpTypes.V4_PARAMETER_PROBLEM -> 0;
            default -> IcmpTypes.isNumbered(IpProtocol.ICMP, type) ? 0 : ANY_CODE;
        };
    }

    /** From IANA's registry of ICMPv6 codes. */
    private static int lastV6Code(int type) {
        return switch (type) {
            case IcmpTypes.V6_UNREACHABLE -> 6;
            case IcmpTypes.V6_TIME_EXCEEDED -> 1;
            case IcmpTypes.V6_PARAMETER_PROBLEM, 139, 140 -> 2;
            case 138, 150, 151, 152, 153, 155 -> ANY_CODE;
            case 154 -> 5;
            default -> 0;
        };
    }

    private static PacketEvent strangeV6Type(int type) {
        return switch (type) {
            case 100, 101, 200, 201 -> PacketEvent.ICMPV6_EXPERIMENTATION_TYPE;
            case 0, 127, 255 -> PacketEvent.ICMPV6_UNKNOWN_TYPE;
            default -> PacketEvent.ICMPV6_UNASSIGNED_TYPE;
        };
    }
}
