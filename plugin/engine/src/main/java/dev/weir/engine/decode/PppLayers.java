package dev.weir.engine.decode;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;

/** PPP (RFC 1661) and PPP over Ethernet (RFC 2516). */
final class PppLayers {
    private static final int ADDRESS_AND_CONTROL = 0xFF03;
    private static final int IPV4 = 0x21;
    private static final int UNCOMPRESSED_TCP = 0x2F;
    private static final int IPV6 = 0x57;
    private static final int PPPOE_LENGTH = 6;

    private PppLayers() {}

    static boolean ppp(Packet packet, int at) {
        boolean framed = packet.frameTo - at >= Short.BYTES && Bytes.u16(packet.data, at) == ADDRESS_AND_CONTROL;
        return payload(packet, framed ? at + Short.BYTES : at, PacketEvent.PPP_PKT_TOO_SMALL);
    }

    static boolean session(Packet packet, int at) {
        return payload(packet, at + PPPOE_LENGTH, PacketEvent.PPPOE_PKT_TOO_SMALL);
    }

    static boolean discovery(Packet packet, int from) {
        if (packet.frameTo - from < PPPOE_LENGTH) {
            return packet.reject(PacketEvent.PPPOE_PKT_TOO_SMALL);
        }
        if (!isDiscoveryCode(Bytes.u8(packet.data, from + 1))) {
            return packet.reject(PacketEvent.PPPOE_WRONG_CODE);
        }
        int tagsEnd = from + PPPOE_LENGTH + Bytes.u16(packet.data, from + 4);
        return tagsEnd <= packet.frameTo || packet.reject(PacketEvent.PPPOE_MALFORMED_TAGS);
    }

    /** The protocol field may be compressed to one byte, which is then odd. */
    private static boolean payload(Packet packet, int from, PacketEvent tooSmall) {
        if (packet.frameTo - from < Short.BYTES) {
            return packet.reject(tooSmall);
        }
        boolean compressed = (packet.data[from] & 1) != 0;
        int protocol = compressed ? Bytes.u8(packet.data, from) : Bytes.u16(packet.data, from);
        int at = from + (compressed ? 1 : 2);
        int room = packet.frameTo - at;
        if (protocol == IPV4 || protocol == UNCOMPRESSED_TCP) {
            return room < Ipv4Layer.HEADER_LENGTH
                    ? packet.reject(
                            protocol == IPV4 ? PacketEvent.PPP_IP4_PKT_TOO_SMALL : PacketEvent.PPP_VJU_PKT_TOO_SMALL)
                    : Ipv4Layer.decode(packet, at, packet.frameTo);
        }
        if (protocol == IPV6) {
            return room < Ipv6Layer.HEADER_LENGTH
                    ? packet.reject(PacketEvent.PPP_IP6_PKT_TOO_SMALL)
                    : Ipv6Layer.decode(packet, at, packet.frameTo);
        }
        if (isForeign(protocol)) {
            packet.raise(PacketEvent.PPP_UNSUP_PROTO);
            return true;
        }
        return isControl(protocol) || packet.reject(PacketEvent.PPP_WRONG_TYPE);
    }

    /** Offer, initiation, request, confirmation and termination. */
    private static boolean isDiscoveryCode(int code) {
        return code == 0x07 || code == 0x09 || code == 0x19 || code == 0x65 || code == 0xA7;
    }

    /** The link's own business: IPCP, IPv6CP, CCP, LCP, PAP, LQM, callback and CHAP. */
    private static boolean isControl(int protocol) {
        return switch (protocol) {
            case 0x8021, 0x8057, 0x80FD, 0xC021, 0xC023, 0xC025, 0xC029, 0xC223 -> true;
            default -> false;
        };
    }

    /** Registered network protocols other than IP, and their control protocols, which have the top bit set. */
    private static boolean isForeign(int protocol) {
        return switch (protocol & 0x7FFF) {
            case 0x23, 0x25, 0x27, 0x29, 0x2B, 0x2D, 0x31, 0x33, 0x35, 0x201, 0x231, 0x233, 0x281, 0x283 -> true;
            default -> protocol == 0xFD;
        };
    }
}
