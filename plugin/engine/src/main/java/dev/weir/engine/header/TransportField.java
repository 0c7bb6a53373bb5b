package dev.weir.engine.header;

import dev.weir.engine.app.Row;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.Checksums;
import dev.weir.engine.packet.IcmpTypes;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.Packet;
import org.jspecify.annotations.Nullable;

/** The numbers of TCP, UDP and ICMP headers. */
enum TransportField implements Row.PacketFieldReader {
    TCP_FLAGS("tcp.flags", "the TCP flags", IpProtocol.TCP, 0),
    TCP_SEQUENCE("tcp.seq", "the TCP sequence number", IpProtocol.TCP, 0),
    TCP_ACK("tcp.ack", "the TCP acknowledgement number", IpProtocol.TCP, 0),
    TCP_WINDOW("tcp.window", "the TCP window, unscaled", IpProtocol.TCP, 0),
    TCP_MSS("tcp.mss", "the TCP maximum segment size option", IpProtocol.TCP, 0),
    TCP_WINDOW_SCALE("tcp.wscale", "the TCP window scale option", IpProtocol.TCP, 0),
    ICMP_TYPE("itype", "the ICMP or ICMPv6 type", IpProtocol.ICMP, 0),
    ICMP_CODE("icode", "the ICMP or ICMPv6 code", IpProtocol.ICMP, 0),
    ICMP_ID("icmp_id", "the identifier of an ICMP request or reply", IpProtocol.ICMP, 0),
    ICMP_SEQUENCE("icmp_seq", "the sequence number of an ICMP request or reply", IpProtocol.ICMP, 0),
    ICMPV6_MTU("icmpv6.mtu", "the MTU of an ICMPv6 'packet too big'", IpProtocol.ICMP, 6),
    TCP_V4_CHECKSUM("tcpv4-csum", "whether the checksum of TCP over IPv4 is valid", IpProtocol.TCP, 4),
    TCP_V6_CHECKSUM("tcpv6-csum", "whether the checksum of TCP over IPv6 is valid", IpProtocol.TCP, 6),
    UDP_V4_CHECKSUM("udpv4-csum", "whether the checksum of UDP over IPv4 is valid", IpProtocol.UDP, 4),
    UDP_V6_CHECKSUM("udpv6-csum", "whether the checksum of UDP over IPv6 is valid", IpProtocol.UDP, 6),
    ICMP_V4_CHECKSUM("icmpv4-csum", "whether the ICMP checksum is valid", IpProtocol.ICMP, 4),
    ICMP_V6_CHECKSUM("icmpv6-csum", "whether the ICMPv6 checksum is valid", IpProtocol.ICMP, 6);

    private static final int ICMP_ID_AT = 4;
    private static final int ICMP_SEQUENCE_AT = 6;

    final String keyword;
    final String help;
    /** ICMP stands for ICMPv6 too. */
    private final int protocol;
    /** 0 stands for either. */
    private final int ipVersion;

    TransportField(String keyword, String help, int protocol, int ipVersion) {
        this.keyword = keyword;
        this.help = help;
        this.protocol = protocol;
        this.ipVersion = ipVersion;
    }

    @Override
    public long read(Packet packet, @Nullable Flow flow, int index) {
        int found = packet.protocol == IpProtocol.ICMPV6 ? IpProtocol.ICMP : packet.protocol;
        if (found != protocol
                || packet.transportAt == Packet.ABSENT
                || (ipVersion != 0 && ipVersion != packet.ipVersion)) {
            return Row.ABSENT;
        }
        return switch (this) {
            case TCP_FLAGS -> packet.tcpFlags;
            case TCP_SEQUENCE -> Integer.toUnsignedLong(packet.sequence);
            case TCP_ACK -> Integer.toUnsignedLong(packet.acknowledgement);
            case TCP_WINDOW -> packet.window;
            case TCP_MSS -> option(packet.maxSegmentSize);
            case TCP_WINDOW_SCALE -> option(packet.windowScale);
            case ICMP_TYPE -> packet.icmpType;
            case ICMP_CODE -> packet.icmpCode;
            case ICMP_ID -> numbered(packet, ICMP_ID_AT);
            case ICMP_SEQUENCE -> numbered(packet, ICMP_SEQUENCE_AT);
            case ICMPV6_MTU ->
                packet.icmpType == IcmpTypes.V6_PACKET_TOO_BIG && packet.icmpCode == 0
                        ? Bytes.u32(packet.data, packet.transportAt + Integer.BYTES)
                        : Row.ABSENT;
            default -> packet.checksumTrusted || Checksums.isTransportValid(packet) ? 1 : 0;
        };
    }

    private static long option(int value) {
        return value == Packet.ABSENT ? Row.ABSENT : value;
    }

    private static long numbered(Packet packet, int at) {
        return IcmpTypes.isNumbered(packet.protocol, packet.icmpType)
                ? Bytes.u16(packet.data, packet.transportAt + at)
                : Row.ABSENT;
    }
}
