package dev.weir.engine.testkit;

import com.google.common.net.InetAddresses;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.TcpFlags;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Builds packets from the inside out. Addresses are IPv4 or IPv6 literals. */
public final class Frames {
    private static final byte[] MACS = {2, 0, 0, 0, 0, 2, 2, 0, 0, 0, 0, 1};

    private Frames() {}

    /** An Ethernet frame around an IP packet of either version. */
    public static byte[] ethernet(byte[] ip) {
        return ethernet(ip[0] >> 4 == 6 ? 0x86DD : 0x0800, ip);
    }

    public static byte[] ethernet(int etherType, byte[] payload) {
        return join(MACS, shorts(etherType), payload);
    }

    /** An IP packet. The checksum of a TCP, UDP or ICMP payload is filled in. */
    public static byte[] ip(String source, String destination, int protocol, byte[] payload) {
        byte[] addresses = join(address(source), address(destination));
        byte[] body = payload.clone();
        int checksumAt =
                switch (protocol) {
                    case IpProtocol.TCP -> 16;
                    case IpProtocol.UDP -> 6;
                    case IpProtocol.ICMP, IpProtocol.ICMPV6 -> 2;
                    default -> body.length;
                };
        if (checksumAt + 2 <= body.length) {
            byte[] pseudoHeader =
                    protocol == IpProtocol.ICMP ? new byte[0] : join(addresses, shorts(protocol, body.length));
            ByteBuffer.wrap(body).putShort(checksumAt, checksum(join(pseudoHeader, body)));
        }
        if (addresses.length > 8) {
            return join(shorts(0x6000, 0, body.length, protocol << 8 | 64), addresses, body);
        }
        return join(sealed(join(shorts(0x4500, 20 + body.length, 1, 0, 64 << 8 | protocol, 0), addresses)), body);
    }

    /** The fragment of a packet made by {@link #ip} that holds a range of its payload, starting at a multiple of 8. */
    public static byte[] fragment(byte[] ip, int from, int to) {
        int headerLength = ip[0] >> 4 == 6 ? 40 : 20;
        int more = headerLength + to < ip.length ? 1 : 0;
        byte[] piece = Arrays.copyOfRange(ip, headerLength + from, headerLength + to);
        ByteBuffer header = ByteBuffer.wrap(Arrays.copyOf(ip, headerLength));
        if (headerLength == 40) {
            header.putShort(4, (short) (8 + piece.length)).put(6, (byte) IpProtocol.FRAGMENT);
            return join(header.array(), shorts(ip[6] << 8, from | more, 0, 1), piece);
        }
        header.putShort(2, (short) (20 + piece.length)).putShort(6, (short) (more << 13 | from / 8));
        return join(sealed(header.putShort(10, (short) 0).array()), piece);
    }

    /** A TCP segment with the widest unscaled window. The options' length is a multiple of four. */
    public static byte[] tcp(
            int sourcePort, int destinationPort, int sequence, int ack, int flags, byte[] options, byte[] payload) {
        int offsetAndFlags = (5 + options.length / 4) << 12 | flags;
        int urgentPointer = (flags & TcpFlags.URG) == 0 ? 0 : payload.length;
        byte[] numbers = shorts(sourcePort, destinationPort, sequence >> 16, sequence, ack >> 16, ack);
        return join(numbers, shorts(offsetAndFlags, 0xFFFF, 0, urgentPointer), options, payload);
    }

    public static byte[] udp(int sourcePort, int destinationPort, byte[] payload) {
        return join(shorts(sourcePort, destinationPort, 8 + payload.length, 0), payload);
    }

    public static byte[] icmp(int type, int code, int id, int sequence, byte[] payload) {
        return join(shorts(type << 8 | code, 0, id, sequence), payload);
    }

    /** The low 16 bits of each value, in network order. */
    public static byte[] shorts(int... values) {
        ByteBuffer buffer = ByteBuffer.allocate(2 * values.length);
        for (int value : values) {
            buffer.putShort((short) value);
        }
        return buffer.array();
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            whole.writeBytes(part);
        }
        return whole.toByteArray();
    }

    /** The Internet checksum, worked out the slow and obvious way. */
    public static short checksum(byte[] data) {
        int sum = 0;
        for (int i = 0; i < data.length; i++) {
            sum += (data[i] & 0xFF) << (i % 2 == 0 ? 8 : 0);
            sum = (sum & 0xFFFF) + (sum >> 16);
        }
        return (short) ~sum;
    }

    private static byte[] sealed(byte[] ipv4Header) {
        return ByteBuffer.wrap(ipv4Header).putShort(10, checksum(ipv4Header)).array();
    }

    private static byte[] address(String literal) {
        return InetAddresses.forString(literal).getAddress();
    }
}
