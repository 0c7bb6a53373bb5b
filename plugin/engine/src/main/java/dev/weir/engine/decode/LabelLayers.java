package dev.weir.engine.decode;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;

/** MPLS label stacks (RFC 3032) and network service headers (RFC 8300). */
final class LabelLayers {
    private static final int LABEL_LENGTH = 4;
    private static final int BOTTOM_OF_STACK = 0x100;
    private static final int LABEL_SHIFT = 12;
    private static final int IPV4_NULL = 0;
    private static final int ROUTER_ALERT = 1;
    private static final int IPV6_NULL = 2;
    private static final int IMPLICIT_NULL = 3;
    private static final int FIRST_FREE_LABEL = 16;
    private static final int CONTROL_WORD_LENGTH = 4;
    private static final int NSH_LENGTH = 8;
    private static final int NSH_FIXED_CONTEXT_LENGTH = 24;

    private LabelLayers() {}

    static boolean mpls(Packet packet, int from, int layers) {
        int at = from;
        int entry;
        do {
            if (packet.frameTo - at < LABEL_LENGTH) {
                return packet.reject(PacketEvent.MPLS_HEADER_TOO_SMALL);
            }
            entry = Bytes.i32(packet.data, at);
            at += LABEL_LENGTH;
        } while ((entry & BOTTOM_OF_STACK) == 0);
        int label = entry >>> LABEL_SHIFT;
        return switch (label) {
            case IPV4_NULL -> LinkLayers.network(packet, EtherType.IPV4, at, layers);
            case IPV6_NULL -> LinkLayers.network(packet, EtherType.IPV6, at, layers);
            case ROUTER_ALERT -> packet.reject(PacketEvent.MPLS_BAD_LABEL_ROUTER_ALERT);
            case IMPLICIT_NULL -> packet.reject(PacketEvent.MPLS_BAD_LABEL_IMPLICIT_NULL);
            default ->
                label < FIRST_FREE_LABEL
                        ? packet.reject(PacketEvent.MPLS_BAD_LABEL_RESERVED)
                        : guessPayload(packet, at, layers);
        };
    }

    /** MPLS does not name its payload, but the first four bits tell IP from a pseudowire's control word. */
    private static boolean guessPayload(Packet packet, int at, int layers) {
        if (packet.frameTo - at < CONTROL_WORD_LENGTH) {
            return packet.reject(PacketEvent.MPLS_PKT_TOO_SMALL);
        }
        return switch (Bytes.u8(packet.data, at) >> 4) {
            case 4 -> LinkLayers.network(packet, EtherType.IPV4, at, layers);
            case 6 -> LinkLayers.network(packet, EtherType.IPV6, at, layers);
            case 0 -> LinkLayers.ethernet(packet, at + CONTROL_WORD_LENGTH, layers);
            default -> packet.reject(PacketEvent.MPLS_UNKNOWN_PAYLOAD_TYPE);
        };
    }

    static boolean serviceHeader(Packet packet, int at, int layers) {
        byte[] data = packet.data;
        if (packet.frameTo - at < NSH_LENGTH) {
            return packet.reject(PacketEvent.NSH_HEADER_TOO_SMALL);
        }
        if (Bytes.u8(data, at) >> 6 != 0) {
            return packet.reject(PacketEvent.NSH_UNSUPPORTED_VERSION);
        }
        int length = (data[at + 1] & 0x3F) * Integer.BYTES;
        int contextType = data[at + 2] & 0x0F;
        if (contextType != 1 && contextType != 2) {
            return packet.reject(contextType == 0 ? PacketEvent.NSH_RESERVED_TYPE : PacketEvent.NSH_UNSUPPORTED_TYPE);
        }
        if (length < NSH_LENGTH
                || length > packet.frameTo - at
                || (contextType == 1 && length != NSH_FIXED_CONTEXT_LENGTH)) {
            return packet.reject(PacketEvent.NSH_BAD_HEADER_LENGTH);
        }
        return switch (data[at + 3]) {
            case 1 -> LinkLayers.network(packet, EtherType.IPV4, at + length, layers);
            case 2 -> LinkLayers.network(packet, EtherType.IPV6, at + length, layers);
            case 3 -> LinkLayers.ethernet(packet, at + length, layers);
            case 5 -> LinkLayers.network(packet, EtherType.MPLS, at + length, layers);
            default -> packet.reject(PacketEvent.NSH_UNKNOWN_PAYLOAD);
        };
    }
}
