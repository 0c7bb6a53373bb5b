package dev.weir.engine.packet;

import dev.weir.engine.base.Bytes;

/** Internet checksums (RFC 1071), summed eight bytes a step. */
public final class Checksums {
    private static final int ALL_ONES = 0xFFFF;
    private static final long LOW_HALF = 0xFFFF_FFFFL;
    private static final int UDP_LENGTH_AT = 4;
    private static final int UDP_CHECKSUM_AT = 6;
    private static final int TCP_CHECKSUM_AT = 16;

    private Checksums() {}

    public static boolean isIpv4HeaderValid(Packet packet) {
        return sum(packet.data, packet.ipAt, packet.ipHeaderTo) == ALL_ONES;
    }

    /** Checks a packet's TCP, UDP, ICMP or ICMPv6 checksum. */
    public static boolean isTransportValid(Packet packet) {
        int to = packet.ipTo;
        if (packet.protocol == IpProtocol.UDP) {
            if (packet.ipVersion == 4 && Bytes.u16(packet.data, packet.transportAt + UDP_CHECKSUM_AT) == 0) {
                return true;
            }
            to = packet.transportAt + Bytes.u16(packet.data, packet.transportAt + UDP_LENGTH_AT);
        }
        long total = sum(packet.data, packet.transportAt, to);
        if (packet.protocol != IpProtocol.ICMP) {
            total += pseudoHeader(packet, to);
        }
        return fold(total) == ALL_ONES;
    }

    /** Whether a TCP or UDP checksum covers only the pseudo header, as a kernel leaves it for a card to finish. */
    public static boolean isLeftToCard(Packet packet) {
        if (!packet.isTcp() && !packet.isUdp()) {
            return false;
        }
        int at = packet.transportAt + (packet.isTcp() ? TCP_CHECKSUM_AT : UDP_CHECKSUM_AT);
        return Bytes.u16(packet.data, at) == fold(pseudoHeader(packet, packet.ipTo));
    }

    /** The one's complement sum of a range's 16-bit words. */
    public static int sum(byte[] data, int from, int to) {
        long total = 0;
        int at = from;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            total += halves(Bytes.i64le(data, at));
        }
        for (int shift = 0; at < to; at++, shift ^= Byte.SIZE) {
            total += (long) Bytes.u8(data, at) << shift;
        }
        // The sum of byte-swapped words is the byte-swapped sum.
        return Character.reverseBytes((char) fold(total));
    }

    private static long pseudoHeader(Packet packet, int transportTo) {
        long total = halves(packet.sourceHigh) + halves(packet.sourceLow);
        total += halves(packet.destinationHigh) + halves(packet.destinationLow);
        return total + packet.protocol + (transportTo - packet.transportAt);
    }

    private static long halves(long value) {
        return (value & LOW_HALF) + (value >>> Integer.SIZE);
    }

    private static int fold(long total) {
        long folded = total;
        while (folded > ALL_ONES) {
            folded = (folded & ALL_ONES) + (folded >>> Short.SIZE);
        }
        return (int) folded;
    }
}
