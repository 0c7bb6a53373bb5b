package dev.weir.engine.decode;

import static dev.weir.engine.testkit.Frames.shorts;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.LinkType;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketOrigin;
import dev.weir.engine.testkit.Frames;
import dev.weir.engine.testkit.Traffic;
import java.util.List;

/** One UDP datagram in every wrapping that the decoder knows. */
final class Samples {
    static final byte[] UDP = Frames.udp(1111, 2222, Bytes.ascii("inner"));
    static final byte[] V4 = Frames.ip("10.1.1.1", "10.2.2.2", IpProtocol.UDP, UDP);
    static final byte[] V6 = Frames.ip("2001:db8::1", "2001:db8::2", IpProtocol.UDP, UDP);

    private Samples() {}

    /** A frame, and where its innermost packet should be said to come from. */
    static final class Sample {
        final String name;
        final int linkType;
        final PacketOrigin origin;
        final byte[] frame;

        Sample(String name, int linkType, PacketOrigin origin, byte[] frame) {
            this.name = name;
            this.linkType = linkType;
            this.origin = origin;
            this.frame = frame;
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static List<Sample> all() {
        byte[] inner = Frames.ethernet(V4);
        return List.of(
                link("Ethernet", LinkType.ETHERNET, inner, new byte[6]),
                link("cooked", LinkType.LINUX_SLL, new byte[14], shorts(0x0800), V4),
                link("cooked v2", LinkType.LINUX_SLL2, shorts(0x86DD), new byte[18], V6),
                link("little-endian loopback", LinkType.NULL, shorts(0x1E00, 0), V6),
                link("big-endian loopback", LinkType.LOOP, shorts(0, 2), V4),
                link("raw", LinkType.RAW, V6),
                link("PPP", LinkType.PPP, shorts(0xFF03, 0x21), V4),
                link("compressed PPP", LinkType.PPP, new byte[] {0x57}, V6),
                link("Cisco HDLC", LinkType.CISCO_HDLC, shorts(0x0F00, 0x0800), V4),
                tagged("QinQ", 0x88A8, shorts(7, 0x8100, 9, 0x0800), V4),
                tagged("802.1ah", 0x88E7, new byte[4], inner),
                tagged("VNTag", 0x8926, shorts(0, 0, 0x0800), V4),
                tagged("FabricPath", 0x8903, new byte[2], inner),
                tagged("MPLS", 0x8847, shorts(1, 0x0040, 1, 0x1140), V6),
                tagged("pseudowire", 0x8847, shorts(1, 0x1140, 0, 0), inner),
                tagged("NSH", 0x894F, shorts(2, 0x0201, 0, 0), V4),
                tagged("PPPoE", 0x8864, shorts(0x1100, 1, V4.length + 2, 0x21), V4),
                tunnel("4in4", PacketOrigin.IPV4_TUNNEL, IpProtocol.IPV4, V4),
                tunnel("6in4", PacketOrigin.IPV4_TUNNEL, IpProtocol.IPV6, V6),
                gre("GRE with key", shorts(0x2000, 0x0800, 0, 1), V4),
                gre("GRE bridge", shorts(0, 0x6558), inner),
                gre("PPTP", shorts(0x3081, 0x880B, 0, 1, 0, 1, 0, 1, 0x21), V4),
                gre("ERSPAN I", shorts(0, 0x88BE), inner),
                gre("ERSPAN II", shorts(0x1000, 0x88BE, 0, 1, 0x1005, 0, 0, 0), inner),
                gre("ERSPAN III", shorts(0x1000, 0x22EB, 0, 1, 0x2005, 0, 0, 0, 0, 0), inner),
                overUdp("VXLAN", PacketOrigin.VXLAN, 4789, shorts(0x0800, 0, 0, 0x100), inner),
                overUdp("Geneve", PacketOrigin.GENEVE, 6081, shorts(0x0100, 0x6558, 0, 0, 0, 0), inner),
                overUdp("Teredo", PacketOrigin.TEREDO, 32_900, V6),
                link(
                        "extension headers",
                        LinkType.RAW,
                        v6(IpProtocol.HOP_BY_HOP, shorts(0x3C00, 0x0502, 0, 0, 0x1100, 0x0104, 0, 0), UDP)),
                new Sample("4in6", LinkType.RAW, PacketOrigin.IPV6_TUNNEL, v6(IpProtocol.IPV4, V4)));
    }

    static List<Packet> decode(Decoder decoder, int linkType, byte[] frame) {
        Traffic.Collector sink = new Traffic.Collector();
        Packet packet = new Packet();
        packet.setFrame(frame, 0, frame.length, linkType, 0, 1, 0, frame.length);
        decoder.decode(packet, sink);
        return sink.packets;
    }

    static byte[] v4(int protocol, byte[]... parts) {
        return Frames.ip("192.0.2.1", "192.0.2.2", protocol, Frames.join(parts));
    }

    static byte[] v6(int protocol, byte[]... parts) {
        return Frames.ip("2001:db8::a", "2001:db8::b", protocol, Frames.join(parts));
    }

    private static Sample link(String name, int linkType, byte[]... parts) {
        return new Sample(name, linkType, PacketOrigin.WIRE, Frames.join(parts));
    }

    private static Sample tagged(String name, int etherType, byte[]... parts) {
        return link(name, LinkType.ETHERNET, Frames.ethernet(etherType, Frames.join(parts)));
    }

    private static Sample tunnel(String name, PacketOrigin origin, int protocol, byte[]... parts) {
        return new Sample(name, LinkType.RAW, origin, v4(protocol, parts));
    }

    private static Sample gre(String name, byte[]... parts) {
        return tunnel(name, PacketOrigin.GRE, IpProtocol.GRE, parts);
    }

    private static Sample overUdp(String name, PacketOrigin origin, int port, byte[]... parts) {
        return tunnel(name, origin, IpProtocol.UDP, Frames.udp(50_000, port, Frames.join(parts)));
    }
}
