package dev.weir.bench;

import com.google.common.net.InetAddresses;
import dev.weir.capture.Captures;
import dev.weir.capture.PcapWriter;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.decode.Decoder;
import dev.weir.engine.packet.Checksums;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.LinkType;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.TcpFlags;
import dev.weir.engine.pipeline.FrameBatch;
import dev.weir.engine.pipeline.PacketSource;
import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A capture's TCP and UDP, rewritten to pass between the test hosts. Each pair of the capture's hosts becomes one
 * address of the client, and the server. Other packets are left out, and large segments are cut to fit Ethernet.
 */
final class LinkTraffic {
    private static final int MOST_BYTES = 128 << 20;
    private static final int ETHERNET = 14;
    private static final int IP = 20;
    private static final int MTU = 1500;
    private static final int COPIES = 256;
    private static final int CLIENT_NETWORK = 10 << 24;
    private static final int SERVER = InetAddresses.coerceToInteger(InetAddresses.forString(Traffic.SERVER));
    /** Addressed to no card, so that neither host's kernel answers. */
    private static final byte[] ETHERNET_HEADER = {2, 0, 0, 0, 0, 1, 2, 0, 0, 0, 0, 2, 8, 0};

    private static final int SOURCE_AT = ETHERNET + 12;

    private final List<byte[]> frames = new ArrayList<>();
    private final Map<List<Long>, Integer> clients = new HashMap<>();
    private long bytes;
    private int copy;

    /** Reads the start of a capture. */
    LinkTraffic(Path capture) throws IOException {
        Decoder decoder = new Decoder(Settings.DEFAULTS, new Counters());
        FrameBatch batch = new FrameBatch();
        try (PacketSource source = Captures.open(capture, System.err::println)) {
            for (boolean more = true; more && bytes < MOST_BYTES; batch.clear()) {
                more = source.fill(batch);
                for (int i = 0; i < batch.count(); i++) {
                    Packet packet = new Packet();
                    int from = batch.offset(i);
                    packet.setFrame(
                            batch.data(),
                            from,
                            from + batch.length(i),
                            batch.linkType(i),
                            0,
                            0,
                            0,
                            batch.wireLength(i));
                    decoder.decode(packet, new Traffic.Collector());
                    if (!packet.invalid && !packet.fragment && (packet.isTcp() || packet.isUdp())) {
                        add(packet);
                    }
                }
            }
        }
        if (frames.isEmpty()) {
            throw new IOException(capture + " has no TCP or UDP");
        }
    }

    /** Writes so many bytes of frames and returns their number. Every pass has new addresses, and so new flows. */
    long write(Path file, long wanted) throws IOException {
        long count = 0;
        try (PcapWriter writer = new PcapWriter(Files.newOutputStream(file), LinkType.ETHERNET)) {
            for (long written = 0; written < wanted; count++) {
                int index = (int) (count % frames.size());
                copy = index == 0 ? (copy + 1) % COPIES : copy;
                byte[] frame = frames.get(index).clone();
                ByteBuffer fields = ByteBuffer.wrap(frame);
                int at = fields.getInt(SOURCE_AT) == SERVER ? SOURCE_AT + Integer.BYTES : SOURCE_AT;
                // What one half of the address gains the other loses, so the checksums still hold.
                fields.putInt(at, fields.getInt(at) + (copy << Short.SIZE) - copy);
                writer.write(count, frame, 0, frame.length);
                written += frame.length;
            }
        }
        return count;
    }

    private void add(Packet packet) {
        List<Long> back = List.of(packet.destinationHigh, packet.destinationLow, packet.sourceHigh, packet.sourceLow);
        Integer client = clients.get(back);
        boolean toServer = client == null;
        if (toServer) {
            List<Long> forth = List.of(back.get(2), back.get(3), back.get(0), back.get(1));
            client = clients.computeIfAbsent(
                    forth, pair -> CLIENT_NETWORK + COPIES + clients.size() % (0xFFFF - COPIES));
        }
        int room = MTU - IP - (packet.payloadFrom - packet.transportAt);
        if (packet.isUdp() && packet.payloadTo - packet.payloadFrom > room) {
            return;
        }
        int from = packet.payloadFrom;
        do {
            int to = Math.min(from + room, packet.payloadTo);
            byte[] frame = frame(packet, from, to, toServer ? client : SERVER, toServer ? SERVER : client);
            frames.add(frame);
            bytes += frame.length;
            from = to;
        } while (from < packet.payloadTo);
    }

    private static byte[] frame(Packet packet, int from, int to, int source, int destination) {
        int header = packet.payloadFrom - packet.transportAt;
        int length = header + to - from;
        int transport = ETHERNET + IP;
        ByteBuffer frame = ByteBuffer.allocate(transport + length).put(ETHERNET_HEADER);
        // The pseudo header is summed where the IP header will be: no TTL yet, and the length for a checksum.
        frame.putShort((short) 0x4500).putShort((short) (IP + length)).putInt(0);
        frame.putShort((short) packet.protocol)
                .putShort((short) length)
                .putInt(source)
                .putInt(destination);
        frame.put(packet.data, packet.transportAt, header).put(packet.data, from, to - from);
        int checksumAt = transport + (packet.protocol == IpProtocol.TCP ? 16 : 6);
        if (packet.isTcp()) {
            frame.putInt(transport + 4, packet.sequence + from - packet.payloadFrom);
            frame.put(transport + 13, (byte) (packet.tcpFlags & (to < packet.payloadTo ? ~TcpFlags.FIN : ~0)));
        }
        frame.putShort(checksumAt, (short) 0);
        frame.putShort(checksumAt, (short) ~Checksums.sum(frame.array(), ETHERNET + 8, frame.capacity()));
        frame.put(ETHERNET + 8, (byte) 64).putShort(ETHERNET + 10, (short) 0);
        frame.putShort(ETHERNET + 10, (short) ~Checksums.sum(frame.array(), ETHERNET, transport));
        return frame.array();
    }
}
