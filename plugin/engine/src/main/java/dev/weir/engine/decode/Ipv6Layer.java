package dev.weir.engine.decode;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;

/** The IPv6 header and its chain of extension headers (RFC 8200). */
final class Ipv6Layer {
    static final int HEADER_LENGTH = 40;
    static final int LENGTH_AT = 4;
    static final int NEXT_HEADER_AT = 6;
    static final int FRAGMENT_LENGTH = 8;
    static final int MORE_FRAGMENTS = 1;
    static final int OFFSET_MASK = 0xFFF8;

    private static final int SOURCE_AT = 8;
    private static final int DESTINATION_AT = 24;
    private static final int UNIT = 8;
    private static final int PAD_1 = 0;
    private static final int PAD_N = 1;
    private static final int ROUTER_ALERT = 0x05;
    private static final int JUMBO = 0xC2;
    private static final int HOME_ADDRESS = 0xC9;

    private Ipv6Layer() {}

    static boolean decode(Packet packet, int at, int limit) {
        byte[] data = packet.data;
        if (limit - at < HEADER_LENGTH) {
            return packet.reject(PacketEvent.IPV6_PKT_TOO_SMALL);
        }
        if (data[at] >> 4 != 6) {
            return packet.reject(PacketEvent.IPV6_WRONG_IP_VERSION);
        }
        int length = Bytes.u16(data, at + LENGTH_AT);
        if (length > limit - at - HEADER_LENGTH) {
            return packet.reject(PacketEvent.IPV6_TRUNC_PKT);
        }
        packet.ipVersion = 6;
        packet.protocol = Bytes.u8(data, at + NEXT_HEADER_AT);
        packet.sourceHigh = Bytes.i64(data, at + SOURCE_AT);
        packet.sourceLow = Bytes.i64(data, at + SOURCE_AT + Long.BYTES);
        packet.destinationHigh = Bytes.i64(data, at + DESTINATION_AT);
        packet.destinationLow = Bytes.i64(data, at + DESTINATION_AT + Long.BYTES);
        packet.ipAt = at;
        packet.ipHeaderTo = at + HEADER_LENGTH;
        // Segmentation offload leaves the length for the network card to fill in.
        packet.ipTo = length == 0 && packet.protocol == IpProtocol.TCP ? limit : packet.ipHeaderTo + length;
        if (skipExtensions(packet)) {
            TransportLayers.decode(packet);
        }
        return true;
    }

    /** The length of an extension header of the type, whose first two bytes are there. */
    static int extensionLength(int type, byte[] data, int at) {
        if (type == IpProtocol.FRAGMENT) {
            return FRAGMENT_LENGTH;
        }
        int stated = Bytes.u8(data, at + 1);
        return type == IpProtocol.AUTHENTICATION ? (stated + 2) * Integer.BYTES : (stated + 1) * UNIT;
    }

    /** True if a whole upper-layer packet follows. */
    private static boolean skipExtensions(Packet packet) {
        long seen = 0;
        int destinationHeaders = 0;
        while (isExtension(packet.protocol) && !packet.fragment) {
            int type = packet.protocol;
            int at = packet.ipHeaderTo;
            if (packet.ipTo - at < UNIT || extensionLength(type, packet.data, at) > packet.ipTo - at) {
                return packet.reject(PacketEvent.IPV6_TRUNC_EXTHDR);
            }
            int to = at + extensionLength(type, packet.data, at);
            // Destination options alone may come twice: before a routing header and after it.
            boolean repeated =
                    type == IpProtocol.DESTINATION_OPTIONS ? ++destinationHeaders > 2 : (seen & 1L << type) != 0;
            seen |= 1L << type;
            if (repeated) {
                raiseRepeated(packet, type);
            } else {
                inspect(packet, type, at, to);
            }
            packet.protocol = Bytes.u8(packet.data, at);
            packet.ipHeaderTo = to;
        }
        return !packet.fragment;
    }

    private static boolean isExtension(int type) {
        return switch (type) {
            case IpProtocol.HOP_BY_HOP, IpProtocol.ROUTING, IpProtocol.FRAGMENT, IpProtocol.AUTHENTICATION -> true;
            case IpProtocol.DESTINATION_OPTIONS, IpProtocol.MOBILITY, IpProtocol.HIP, IpProtocol.SHIM6 -> true;
            default -> false;
        };
    }

    private static void raiseRepeated(Packet packet, int type) {
        switch (type) {
            case IpProtocol.HOP_BY_HOP -> packet.raise(PacketEvent.IPV6_EXTHDR_DUPL_HH);
            case IpProtocol.ROUTING -> packet.raise(PacketEvent.IPV6_EXTHDR_DUPL_RH);
            case IpProtocol.FRAGMENT -> packet.raise(PacketEvent.IPV6_EXTHDR_DUPL_FH);
            case IpProtocol.AUTHENTICATION -> packet.raise(PacketEvent.IPV6_EXTHDR_DUPL_AH);
            case IpProtocol.DESTINATION_OPTIONS -> packet.raise(PacketEvent.IPV6_EXTHDR_DUPL_DH);
            default -> {}
        }
    }

    private static void inspect(Packet packet, int type, int at, int to) {
        if (type == IpProtocol.FRAGMENT) {
            fragment(packet, at);
        } else if (type == IpProtocol.HOP_BY_HOP || type == IpProtocol.DESTINATION_OPTIONS) {
            options(packet, at + 2, to, type == IpProtocol.HOP_BY_HOP);
        } else if (type == IpProtocol.ROUTING && packet.data[at + 2] == 0) {
            packet.raise(PacketEvent.IPV6_RH_TYPE_0);
        } else if (type == IpProtocol.AUTHENTICATION && Bytes.u16(packet.data, at + 2) != 0) {
            packet.raise(PacketEvent.IPV6_EXTHDR_AH_RES_NOT_NULL);
        }
    }

    private static void fragment(Packet packet, int at) {
        int place = Bytes.u16(packet.data, at + 2);
        if (packet.data[at + 1] != 0) {
            packet.raise(PacketEvent.IPV6_FH_NON_ZERO_RESERVED_FIELD);
        }
        if ((place & MORE_FRAGMENTS) != 0 && (packet.ipTo - at) % UNIT != 0) {
            packet.raise(PacketEvent.IPV6_FRAG_INVALID_LENGTH);
        }
        packet.ipv6FragmentAt = at;
        packet.fragment = (place & (OFFSET_MASK | MORE_FRAGMENTS)) != 0;
        if (!packet.fragment) {
            packet.raise(PacketEvent.IPV6_EXTHDR_USELESS_FH);
        }
    }

    private static void options(Packet packet, int from, int to, boolean hopByHop) {
        boolean onlyPadding = true;
        int at = from;
        while (at < to) {
            int type = Bytes.u8(packet.data, at);
            if (type == PAD_1) {
                at++;
                continue;
            }
            if (to - at < 2 || Bytes.u8(packet.data, at + 1) > to - at - 2) {
                packet.raise(PacketEvent.IPV6_EXTHDR_INVALID_OPTLEN);
                return;
            }
            int length = Bytes.u8(packet.data, at + 1);
            if (type == PAD_N && length == 0) {
                packet.raise(PacketEvent.IPV6_ZERO_LEN_PADN);
            } else if (type != PAD_N && type != ROUTER_ALERT && type != JUMBO && type != HOME_ADDRESS) {
                packet.raise(hopByHop ? PacketEvent.IPV6_HOPOPTS_UNKNOWN_OPT : PacketEvent.IPV6_DSTOPTS_UNKNOWN_OPT);
            }
            onlyPadding &= type == PAD_N;
            at += 2 + length;
        }
        if (onlyPadding) {
            packet.raise(hopByHop ? PacketEvent.IPV6_HOPOPTS_ONLY_PADDING : PacketEvent.IPV6_DSTOPTS_ONLY_PADDING);
        }
    }
}
