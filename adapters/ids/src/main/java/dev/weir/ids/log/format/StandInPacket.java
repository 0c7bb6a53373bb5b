package dev.weir.ids.log.format;

import dev.weir.engine.packet.Checksums;
import dev.weir.engine.packet.Endpoints;
import dev.weir.engine.packet.IpProtocol;
import java.nio.ByteBuffer;

/** The IP packet that a record shows for a pseudo packet or for reassembled data, so that readers find its ends in it. */
public final class StandInPacket {
    private static final int IPV4_HEADER = 20;
    private static final int IPV6_HEADER = 40;
    public static final int TCP_HEADER = 20;
    private static final int IPV4_CHECKSUM_AT = 10;
    private static final int TCP_CHECKSUM_AT = 16;
    private static final int IPV4_FIRST_WORD = 0x4500_0000;
    private static final int IPV6_FIRST_WORD = 0x6000_0000;
    private static final int TCP_LENGTH_FLAGS_AND_WINDOW = 0x5000_0A00;
    private static final byte TTL = 64;

    private StandInPacket() {}

    public static byte[] of(Endpoints ends, int sequence, byte[] payload) {
        boolean v4 = ends.ipVersion == 4;
        int tcpAt = v4 ? IPV4_HEADER : IPV6_HEADER;
        int tcpLength = TCP_HEADER + payload.length;
        ByteBuffer packet = ByteBuffer.allocate(tcpAt + tcpLength);
        if (v4) {
            packet.putInt(IPV4_FIRST_WORD | packet.capacity()).putInt(0);
            packet.put(TTL).put((byte) IpProtocol.TCP).putShort((short) 0);
        } else {
            packet.putInt(IPV6_FIRST_WORD).putShort((short) tcpLength);
            packet.put((byte) IpProtocol.TCP).put(TTL);
        }
        int addressesAt = packet.position();
        if (v4) {
            packet.putInt((int) ends.sourceLow).putInt((int) ends.destinationLow);
            packet.putShort(IPV4_CHECKSUM_AT, (short) ~Checksums.sum(packet.array(), 0, IPV4_HEADER));
        } else {
            packet.putLong(ends.sourceHigh).putLong(ends.sourceLow);
            packet.putLong(ends.destinationHigh).putLong(ends.destinationLow);
        }
        packet.putShort((short) ends.sourcePort).putShort((short) ends.destinationPort);
        packet.putInt(sequence).putInt(0).putInt(TCP_LENGTH_FLAGS_AND_WINDOW);
        packet.put(tcpAt + TCP_HEADER, payload);
        // The rest of the pseudo-header stands in the checksum's place while the sum is taken.
        packet.putShort(tcpAt + TCP_CHECKSUM_AT, (short) (IpProtocol.TCP + tcpLength));
        int sum = Checksums.sum(packet.array(), addressesAt, packet.capacity());
        return packet.putShort(tcpAt + TCP_CHECKSUM_AT, (short) ~sum).array();
    }
}
