package dev.weir.engine.decode;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.Endpoints;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;

/** What follows a whole IP packet's header. Tunnels are left to {@link Tunnels}. */
final class TransportLayers {
    private static final int UDP_LENGTH = 8;
    private static final int UDP_LENGTH_AT = 4;
    private static final int SCTP_LENGTH = 12;
    private static final int ESP_LENGTH = 8;

    private TransportLayers() {}

    static void decode(Packet packet) {
        if (packet.protocol == IpProtocol.TCP) {
            TcpLayer.decode(packet);
        } else if (packet.protocol == IpProtocol.UDP) {
            udp(packet);
        } else {
            other(packet);
        }
    }

    /** Marks the transport header as sound, and the packet as part of a flow. */
    static void accept(Packet packet, int headerLength, int payloadTo) {
        packet.transportAt = packet.ipHeaderTo;
        packet.payloadFrom = packet.transportAt + headerLength;
        packet.payloadTo = payloadTo;
        packet.wantsFlow = true;
    }

    static void readPorts(byte[] data, int at, Endpoints ends) {
        ends.sourcePort = Bytes.u16(data, at);
        ends.destinationPort = Bytes.u16(data, at + Short.BYTES);
    }

    private static void other(Packet packet) {
        boolean v4 = packet.ipVersion == 4;
        switch (packet.protocol) {
            case IpProtocol.ICMP -> {
                if (v4) {
                    IcmpLayers.v4(packet);
                } else {
                    packet.raise(PacketEvent.IPV6_ICMPV4);
                }
            }
            case IpProtocol.ICMPV6 -> {
                if (v4) {
                    packet.reject(PacketEvent.IPV4_ICMPV6);
                } else {
                    IcmpLayers.v6(packet);
                }
            }
            case IpProtocol.SCTP -> fixed(packet, SCTP_LENGTH, PacketEvent.SCTP_PKT_TOO_SMALL);
            case IpProtocol.ESP -> fixed(packet, ESP_LENGTH, PacketEvent.ESP_PKT_TOO_SMALL);
            case IpProtocol.GRE, IpProtocol.IPV4, IpProtocol.IPV6 -> {}
            default -> unknown(packet);
        }
    }

    private static void unknown(Packet packet) {
        if (packet.ipVersion == 6 && packet.protocol != IpProtocol.NO_NEXT_HEADER) {
            packet.raise(PacketEvent.IPV6_UNKNOWN_NEXT_HEADER);
        } else if (packet.ipVersion == 6 && packet.ipTo > packet.ipHeaderTo) {
            packet.raise(PacketEvent.IPV6_DATA_AFTER_NONE_HEADER);
        }
    }

    private static void udp(Packet packet) {
        int at = packet.ipHeaderTo;
        if (packet.ipTo - at < UDP_LENGTH) {
            packet.reject(PacketEvent.UDP_HLEN_TOO_SMALL);
            return;
        }
        int length = Bytes.u16(packet.data, at + UDP_LENGTH_AT);
        if (length > packet.ipTo - at) {
            packet.reject(PacketEvent.UDP_PKT_TOO_SMALL);
        } else if (length < UDP_LENGTH) {
            packet.reject(PacketEvent.UDP_LEN_INVALID);
        } else {
            readPorts(packet.data, at, packet);
            accept(packet, UDP_LENGTH, at + length);
        }
    }

    /** A header of fixed length whose first four bytes tell its flows apart. */
    private static void fixed(Packet packet, int length, PacketEvent tooSmall) {
        if (packet.ipTo - packet.ipHeaderTo < length) {
            packet.reject(tooSmall);
        } else {
            readPorts(packet.data, packet.ipHeaderTo, packet);
            accept(packet, length, packet.ipTo);
        }
    }
}
