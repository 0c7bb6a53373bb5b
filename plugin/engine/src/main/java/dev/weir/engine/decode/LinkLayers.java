package dev.weir.engine.decode;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.LinkType;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;

/** The link headers, and the tags and labels that may stand between them and IP. */
final class LinkLayers {
    static final int ETHERNET_LENGTH = 14;
    static final int MOST_LAYERS = 16;

    private static final int SLL_LENGTH = 16;
    private static final int SLL2_LENGTH = 20;
    private static final int NULL_LENGTH = 4;
    private static final int HDLC_LENGTH = 4;
    private static final int VLAN_LENGTH = 4;
    private static final int VN_TAG_LENGTH = 6;
    private static final int BACKBONE_LENGTH = 18;
    private static final int FABRIC_PATH_LENGTH = 2;
    private static final int ARP_LENGTH = 28;
    private static final int LAST_ARP_OPCODE = 4;

    private LinkLayers() {}

    static void frame(Packet packet) {
        int at = packet.frameFrom;
        if (packet.linkType == LinkType.ETHERNET) {
            if (!taggedIpv4(packet, at)) {
                ethernet(packet, at, 0);
            }
            return;
        }
        switch (packet.linkType) {
            case LinkType.LINUX_SLL -> shim(packet, at, SLL_LENGTH, PacketEvent.SLL_PKT_TOO_SMALL, 0);
            case LinkType.CISCO_HDLC -> shim(packet, at, HDLC_LENGTH, PacketEvent.CHDLC_PKT_TOO_SMALL, 0);
            case LinkType.LINUX_SLL2 -> cookedV2(packet, at);
            case LinkType.NULL, LinkType.LOOP -> loopback(packet, at);
            case LinkType.PPP, LinkType.PPP_SERIAL -> PppLayers.ppp(packet, at);
            case LinkType.RAW, LinkType.RAW_LIVE, LinkType.RAW_OPENBSD, LinkType.IPV4, LinkType.IPV6 -> raw(packet, at);
            default -> packet.reject(PacketEvent.LTNULL_UNSUPPORTED_TYPE);
        }
    }

    /** A short cut for most frames of a mirrored trunk. False if this is not one. */
    private static boolean taggedIpv4(Packet packet, int at) {
        int tagAt = at + ETHERNET_LENGTH;
        if (packet.frameTo - tagAt < VLAN_LENGTH
                || Bytes.u16(packet.data, tagAt - Short.BYTES) != EtherType.VLAN
                || Bytes.u16(packet.data, tagAt + Short.BYTES) != EtherType.IPV4) {
            return false;
        }
        packet.ethernetAt = at;
        packet.addVlan(Bytes.u16(packet.data, tagAt));
        packet.etherType = EtherType.IPV4;
        Ipv4Layer.decode(packet, tagAt + VLAN_LENGTH, packet.frameTo);
        return true;
    }

    static boolean ethernet(Packet packet, int at, int layers) {
        if (packet.frameTo - at >= ETHERNET_LENGTH) {
            packet.ethernetAt = at;
        }
        return shim(packet, at, ETHERNET_LENGTH, PacketEvent.ETHERNET_PKT_TOO_SMALL, layers);
    }

    /** Decodes whatever an EtherType names. */
    static boolean network(Packet packet, int type, int at, int layers) {
        packet.etherType = type;
        if (type == EtherType.IPV4) {
            return Ipv4Layer.decode(packet, at, packet.frameTo);
        }
        if (type == EtherType.IPV6) {
            return Ipv6Layer.decode(packet, at, packet.frameTo);
        }
        return layers < MOST_LAYERS ? other(packet, type, at, layers + 1) : packet.reject(PacketEvent.TOO_MANY_LAYERS);
    }

    private static boolean other(Packet packet, int type, int at, int layers) {
        return switch (type) {
            case EtherType.VLAN, EtherType.PROVIDER_VLAN, EtherType.OLD_PROVIDER_VLAN -> vlan(packet, at, layers);
            case EtherType.ARP -> arp(packet, at);
            case EtherType.MPLS, EtherType.MPLS_MULTICAST -> LabelLayers.mpls(packet, at, layers);
            case EtherType.NSH -> LabelLayers.serviceHeader(packet, at, layers);
            case EtherType.PPPOE_SESSION -> PppLayers.session(packet, at);
            case EtherType.PPPOE_DISCOVERY -> PppLayers.discovery(packet, at);
            case EtherType.BACKBONE_BRIDGE ->
                shim(packet, at, BACKBONE_LENGTH, PacketEvent.IEEE8021AH_HEADER_TOO_SMALL, layers);
            case EtherType.VN_TAG -> tag(packet, at, VN_TAG_LENGTH, layers);
            case EtherType.FABRIC_PATH ->
                packet.frameTo - at < FABRIC_PATH_LENGTH + ETHERNET_LENGTH
                        ? packet.reject(PacketEvent.DCE_PKT_TOO_SMALL)
                        : ethernet(packet, at + FABRIC_PATH_LENGTH, layers);
            default -> {
                packet.raise(PacketEvent.ETHERNET_UNKNOWN_ETHERTYPE);
                yield true;
            }
        };
    }

    /** A header of fixed length that ends with an EtherType. */
    private static boolean shim(Packet packet, int at, int length, PacketEvent tooSmall, int layers) {
        if (packet.frameTo - at < length) {
            return packet.reject(tooSmall);
        }
        network(packet, Bytes.u16(packet.data, at + length - Short.BYTES), at + length, layers);
        return true;
    }

    private static boolean vlan(Packet packet, int at, int layers) {
        if (packet.frameTo - at >= VLAN_LENGTH) {
            if (packet.vlanCount == Packet.MAX_VLANS) {
                return packet.reject(PacketEvent.VLAN_TOO_MANY_LAYERS);
            }
            packet.addVlan(Bytes.u16(packet.data, at));
        }
        return tag(packet, at, VLAN_LENGTH, layers);
    }

    private static boolean tag(Packet packet, int at, int length, int layers) {
        boolean vlan = length == VLAN_LENGTH;
        if (!shim(
                packet,
                at,
                length,
                vlan ? PacketEvent.VLAN_HEADER_TOO_SMALL : PacketEvent.VNTAG_HEADER_TOO_SMALL,
                layers)) {
            return false;
        }
        // The type is this tag's own only if no further tag followed it.
        boolean innermost = packet.etherType == Bytes.u16(packet.data, at + length - Short.BYTES);
        if (innermost && packet.has(PacketEvent.ETHERNET_UNKNOWN_ETHERTYPE)) {
            packet.raise(vlan ? PacketEvent.VLAN_UNKNOWN_TYPE : PacketEvent.VNTAG_UNKNOWN_TYPE);
        }
        return true;
    }

    private static boolean cookedV2(Packet packet, int at) {
        return packet.frameLength() < SLL2_LENGTH
                ? packet.reject(PacketEvent.SLL2_PKT_TOO_SMALL)
                : network(packet, Bytes.u16(packet.data, at), at + SLL2_LENGTH, 0);
    }

    /** The address family is in the capturing host's byte order, and each BSD has its own number for IPv6. */
    private static boolean loopback(Packet packet, int at) {
        if (packet.frameLength() < NULL_LENGTH) {
            return packet.reject(PacketEvent.LTNULL_PKT_TOO_SMALL);
        }
        int family = Bytes.i32(packet.data, at);
        return switch ((family & 0xFF) == 0 ? Integer.reverseBytes(family) : family) {
            case 2 -> network(packet, EtherType.IPV4, at + NULL_LENGTH, 0);
            case 10, 23, 24, 26, 28, 30 -> network(packet, EtherType.IPV6, at + NULL_LENGTH, 0);
            default -> packet.reject(PacketEvent.LTNULL_UNSUPPORTED_TYPE);
        };
    }

    private static boolean raw(Packet packet, int at) {
        if (packet.frameLength() < Ipv4Layer.HEADER_LENGTH) {
            return packet.reject(PacketEvent.IPV4_PKT_TOO_SMALL);
        }
        return switch (Bytes.u8(packet.data, at) >> 4) {
            case 4 -> network(packet, EtherType.IPV4, at, 0);
            case 6 -> network(packet, EtherType.IPV6, at, 0);
            default -> packet.reject(PacketEvent.IPRAW_INVALID_IP_VERSION);
        };
    }

    private static boolean arp(Packet packet, int at) {
        byte[] data = packet.data;
        if (packet.frameTo - at < ARP_LENGTH) {
            return packet.reject(PacketEvent.ARP_PKT_TOO_SMALL);
        }
        if (Bytes.u16(data, at) != LinkType.ETHERNET) {
            return packet.reject(PacketEvent.ARP_UNSUPPORTED_HARDWARE);
        }
        if (Bytes.u16(data, at + 2) != EtherType.IPV4) {
            return packet.reject(PacketEvent.ARP_UNSUPPORTED_PROTOCOL);
        }
        if (data[at + 4] != 6) {
            return packet.reject(PacketEvent.ARP_INVALID_HARDWARE_SIZE);
        }
        if (data[at + 5] != Integer.BYTES) {
            return packet.reject(PacketEvent.ARP_INVALID_PROTOCOL_SIZE);
        }
        int opcode = Bytes.u16(data, at + 6);
        if (opcode == 0 || opcode > LAST_ARP_OPCODE) {
            return packet.reject(PacketEvent.ARP_UNSUPPORTED_OPCODE);
        }
        packet.arpAt = at;
        return true;
    }
}
