package dev.weir.engine.header;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Row;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.packet.Packet;

/** The parts of a packet's headers that rules can search. */
enum HeaderBuffer implements Row.PacketBufferReader {
    IPV4("ipv4.hdr", "the IPv4 header with its options"),
    IPV6("ipv6.hdr", "the IPv6 header with its extension headers"),
    TCP("tcp.hdr", "the TCP header with its options"),
    UDP("udp.hdr", "the UDP header"),
    ICMPV4("icmpv4.hdr", "the ICMP header"),
    ICMPV6("icmpv6.hdr", "the ICMPv6 header"),
    SOURCE("ip.src", "the source address, as 4 or 16 bytes"),
    DESTINATION("ip.dst", "the destination address, as 4 or 16 bytes");

    final String keyword;
    final String help;

    HeaderBuffer(String keyword, String help) {
        this.keyword = keyword;
        this.help = help;
    }

    @Override
    public boolean read(Packet packet, BufferView out) {
        return switch (this) {
            case IPV4 -> packet.ipVersion == 4 && ip(packet, out);
            case IPV6 -> packet.ipVersion == 6 && ip(packet, out);
            case TCP -> packet.isTcp() && transport(packet, out);
            case UDP -> packet.isUdp() && transport(packet, out);
            case ICMPV4 -> packet.isIcmpV4() && transport(packet, out);
            case ICMPV6 -> packet.isIcmpV6() && transport(packet, out);
            case SOURCE -> address(packet.ipVersion, packet.sourceHigh, packet.sourceLow, out);
            case DESTINATION -> address(packet.ipVersion, packet.destinationHigh, packet.destinationLow, out);
        };
    }

    private static boolean ip(Packet packet, BufferView out) {
        return packet.ipAt != Packet.ABSENT && out.set(packet.data, packet.ipAt, packet.ipHeaderTo);
    }

    private static boolean transport(Packet packet, BufferView out) {
        return out.set(packet.data, packet.transportAt, packet.payloadFrom);
    }

    private static boolean address(int ipVersion, long high, long low, BufferView out) {
        ByteBuilder bytes = out.scratch();
        for (int i = (ipVersion == 6 ? 2 * Long.BYTES : Integer.BYTES) - 1; i >= 0; i--) {
            bytes.append((int) ((i < Long.BYTES ? low : high) >>> i % Long.BYTES * Byte.SIZE));
        }
        return ipVersion != 0 && out.set(bytes);
    }
}
