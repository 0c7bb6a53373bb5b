package dev.weir.engine.testkit;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.decode.Decoder;
import dev.weir.engine.decode.PacketSink;
import dev.weir.engine.packet.LinkType;
import dev.weir.engine.packet.Packet;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A capture in the making: Ethernet frames a millisecond apart.
 *
 * <pre>{@code
 * Traffic traffic = new Traffic();
 * traffic.tcp(80).handshake().toServer("GET / HTTP/1.1\r\n\r\n").toClient("HTTP/1.1 204 None\r\n\r\n").close();
 * traffic.udp(53).toServer(query).toClient(answer);
 * traffic.write(folder.resolve("test.pcap"));
 * }</pre>
 */
public final class Traffic {
    /** Inside the default {@code HOME_NET}. */
    public static final String CLIENT = "10.0.0.1";
    /** Outside it, in a range kept for documentation. */
    public static final String SERVER = "203.0.113.2";

    public static final long START_MICROS = 1_700_000_000_000_000L;

    private final List<byte[]> frames = new ArrayList<>();
    private final List<Long> times = new ArrayList<>();
    private long micros = START_MICROS;
    private int nextPort = 40_000;

    /** A connection from a fresh port of {@link #CLIENT} to {@link #SERVER}. Nothing is sent yet. */
    public TcpConversation tcp(int serverPort) {
        return tcp(CLIENT, nextPort++, SERVER, serverPort);
    }

    public TcpConversation tcp(String client, int clientPort, String server, int serverPort) {
        return new TcpConversation(this, new Host(client, clientPort), new Host(server, serverPort));
    }

    public UdpExchange udp(int serverPort) {
        return udp(CLIENT, nextPort++, SERVER, serverPort);
    }

    public UdpExchange udp(String client, int clientPort, String server, int serverPort) {
        return new UdpExchange(this, new Host(client, clientPort), new Host(server, serverPort));
    }

    /** Adds a whole Ethernet frame. */
    public Traffic add(byte[] frame) {
        frames.add(frame);
        times.add(micros);
        micros += 1000;
        return this;
    }

    public Traffic addIp(String source, String destination, int protocol, byte[] payload) {
        return add(Frames.ethernet(Frames.ip(source, destination, protocol, payload)));
    }

    public Traffic pause(long seconds) {
        micros += seconds * 1_000_000;
        return this;
    }

    public List<byte[]> frames() {
        return frames;
    }

    public long micros(int frameIndex) {
        return times.get(frameIndex);
    }

    /** The decoded packets, inner ones included, in the order of inspection. */
    public List<Packet> packets(Settings settings, Counters counters) {
        Recording.note(this);
        Decoder decoder = new Decoder(settings, counters);
        Collector sink = new Collector();
        for (int i = 0; i < frames.size(); i++) {
            byte[] frame = frames.get(i);
            Packet packet = new Packet();
            packet.setFrame(frame, 0, frame.length, LinkType.ETHERNET, times.get(i), i + 1L, 0, frame.length);
            decoder.decode(packet, sink);
        }
        return sink.packets;
    }

    public List<Packet> packets() {
        return packets(Settings.DEFAULTS, new Counters());
    }

    /** The bytes of a pcap file. */
    public byte[] pcap() {
        ByteBuffer file = ByteBuffer.allocate(
                24 + frames.stream().mapToInt(frame -> 16 + frame.length).sum());
        file.order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0xA1B2C3D4)
                .putShort((short) 2)
                .putShort((short) 4);
        file.putLong(0).putInt(1 << 18).putInt(LinkType.ETHERNET);
        for (int i = 0; i < frames.size(); i++) {
            byte[] frame = frames.get(i);
            file.putInt((int) (micros(i) / 1_000_000)).putInt((int) (micros(i) % 1_000_000));
            file.putInt(frame.length).putInt(frame.length).put(frame);
        }
        return file.array();
    }

    public Path write(Path file) throws IOException {
        return Files.write(file, pcap());
    }

    record Host(String address, int port) {}

    /** A sink that keeps every packet. */
    public static final class Collector implements PacketSink {
        public final List<Packet> packets = new ArrayList<>();

        @Override
        public Packet obtain() {
            return new Packet();
        }

        @Override
        public void accept(Packet packet) {
            packets.add(packet);
        }
    }
}
