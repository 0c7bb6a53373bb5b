package dev.weir.engine.decode;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.Endpoints;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;

/** The IPv4 header (RFC 791). */
final class Ipv4Layer {
    static final int HEADER_LENGTH = 20;
    static final int LENGTH_AT = 2;
    static final int ID_AT = 4;
    static final int FRAGMENT_AT = 6;
    static final int PROTOCOL_AT = 9;
    static final int CHECKSUM_AT = 10;
    static final int MORE_FRAGMENTS = 0x2000;
    static final int OFFSET_MASK = 0x1FFF;

    private static final int SOURCE_AT = 12;
    private static final int DESTINATION_AT = 16;

    private Ipv4Layer() {}

    static boolean decode(Packet packet, int at, int limit) {
        byte[] data = packet.data;
        if (limit - at < HEADER_LENGTH) {
            return packet.reject(PacketEvent.IPV4_PKT_TOO_SMALL);
        }
        if (data[at] >> 4 != 4) {
            return packet.reject(PacketEvent.IPV4_WRONG_IP_VERSION);
        }
        int headerLength = headerLength(data, at);
        int length = Bytes.u16(data, at + LENGTH_AT);
        if (length == 0 && data[at + PROTOCOL_AT] == IpProtocol.TCP) {
            // Segmentation offload leaves the length for the network card to fill in.
            length = limit - at;
        }
        if (headerLength < HEADER_LENGTH) {
            return packet.reject(PacketEvent.IPV4_HLEN_TOO_SMALL);
        }
        if (length < headerLength) {
            return packet.reject(PacketEvent.IPV4_IPLEN_SMALLER_THAN_HLEN);
        }
        if (length > limit - at) {
            return packet.reject(PacketEvent.IPV4_TRUNC_PKT);
        }
        if (headerLength > HEADER_LENGTH && !Ipv4Options.decode(packet, at + HEADER_LENGTH, at + headerLength)) {
            return false;
        }
        readEnds(data, at, packet);
        packet.ipAt = at;
        packet.ipHeaderTo = at + headerLength;
        packet.ipTo = at + length;
        packet.fragment = (Bytes.u16(data, at + FRAGMENT_AT) & (MORE_FRAGMENTS | OFFSET_MASK)) != 0;
        if (!packet.fragment) {
            TransportLayers.decode(packet);
        }
        return true;
    }

    static int headerLength(byte[] data, int at) {
        return (data[at] & 0x0F) * Integer.BYTES;
    }

    static void readEnds(byte[] data, int at, Endpoints ends) {
        ends.ipVersion = 4;
        ends.protocol = Bytes.u8(data, at + PROTOCOL_AT);
        ends.sourceLow = Bytes.u32(data, at + SOURCE_AT);
        ends.destinationLow = Bytes.u32(data, at + DESTINATION_AT);
    }
}
