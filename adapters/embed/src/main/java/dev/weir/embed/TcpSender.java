package dev.weir.embed;

import com.google.common.primitives.Bytes;
import dev.weir.engine.packet.Checksums;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.TcpFlags;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/** Makes up the IP packets of one direction of a connection. */
final class TcpSender {
    private static final int IPV4_ADDRESS_BYTES = 4;
    private static final int IPV4_HEADER_BYTES = 20;
    private static final int IPV6_HEADER_BYTES = 40;
    private static final int TCP_HEADER_BYTES = 20;
    private static final int IPV4_CHECKSUM_AT = 10;
    private static final int TCP_CHECKSUM_AT = 16;
    private static final byte IPV4_WITHOUT_OPTIONS = 0x45;
    private static final int IPV6_WITHOUT_LABEL = 0x6000_0000;
    private static final byte TCP_WITHOUT_OPTIONS = 0x50;
    private static final byte HOPS = 64;
    private static final short WIDEST_WINDOW = -1;

    /** The sender's address, then the receiver's. */
    private final byte[] addresses;

    private final short sourcePort;
    private final short destinationPort;
    private int sequence;

    TcpSender(InetSocketAddress source, InetSocketAddress destination, int firstSequence) {
        if (source.isUnresolved()
                || destination.isUnresolved()
                || source.getAddress().getClass() != destination.getAddress().getClass()) {
            throw new IllegalArgumentException(
                    source + " and " + destination + " must be resolved, and of one IP version");
        }
        addresses = Bytes.concat(
                source.getAddress().getAddress(), destination.getAddress().getAddress());
        sourcePort = (short) source.getPort();
        destinationPort = (short) destination.getPort();
        sequence = firstSequence;
    }

    int sequence() {
        return sequence;
    }

    /** Makes the next packet. */
    ByteBuffer packet(int flags, int acknowledged, ByteBuffer data) {
        int tcpLength = TCP_HEADER_BYTES + data.remaining();
        ByteBuffer packet = addresses.length == 2 * IPV4_ADDRESS_BYTES ? ipv4(tcpLength) : ipv6(tcpLength);
        int tcpAt = packet.position();
        packet.putShort(sourcePort).putShort(destinationPort).putInt(sequence);
        packet.putInt((flags & TcpFlags.ACK) == 0 ? 0 : acknowledged);
        packet.put(TCP_WITHOUT_OPTIONS).put((byte) flags).putShort(WIDEST_WINDOW);
        // Both IP headers end in the addresses; the rest of the pseudo header stands in for the checksum at first.
        packet.putShort((short) (IpProtocol.TCP + tcpLength)).putShort((short) 0);
        packet.put(data.duplicate());
        packet.putShort(tcpAt + TCP_CHECKSUM_AT, checksum(packet, tcpAt - addresses.length));
        sequence += (flags & (TcpFlags.SYN | TcpFlags.FIN)) == 0 ? data.remaining() : 1;
        return packet.flip();
    }

    private ByteBuffer ipv4(int tcpLength) {
        ByteBuffer packet = ByteBuffer.allocate(IPV4_HEADER_BYTES + tcpLength);
        packet.put(IPV4_WITHOUT_OPTIONS)
                .put((byte) 0)
                .putShort((short) packet.capacity())
                .putInt(0);
        packet.put(HOPS).put((byte) IpProtocol.TCP).putShort((short) 0).put(addresses);
        return packet.putShort(IPV4_CHECKSUM_AT, checksum(packet, 0));
    }

    private ByteBuffer ipv6(int tcpLength) {
        ByteBuffer packet = ByteBuffer.allocate(IPV6_HEADER_BYTES + tcpLength);
        packet.putInt(IPV6_WITHOUT_LABEL).putShort((short) tcpLength);
        return packet.put((byte) IpProtocol.TCP).put(HOPS).put(addresses);
    }

    private static short checksum(ByteBuffer packet, int from) {
        return (short) ~Checksums.sum(packet.array(), from, packet.position());
    }
}
