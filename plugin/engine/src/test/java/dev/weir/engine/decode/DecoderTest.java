package dev.weir.engine.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import dev.weir.engine.packet.IpOption;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.LinkType;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.packet.TcpFlags;
import dev.weir.engine.testkit.Frames;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DecoderTest {
    private final Decoder decoder = new Decoder(Settings.DEFAULTS, new Counters());

    @ParameterizedTest
    @MethodSource("dev.weir.engine.decode.Samples#all")
    void findsTheInnermostPacketAndYieldsItFirst(Samples.Sample sample) {
        List<Packet> packets = Samples.decode(decoder, sample.linkType, sample.frame);
        Packet inner = packets.get(0);
        assertEquals("inner", payload(inner));
        assertEquals(2222, inner.destinationPort);
        assertEquals(sample.origin, inner.source);
        assertSame(packets.get(packets.size() - 1), inner.root());
        assertEquals(inner.root() != inner, inner.root().noPayloadInspection);
    }

    @ParameterizedTest
    @MethodSource("dev.weir.engine.decode.Samples#all")
    void staysInsideCutAndDamagedFrames(Samples.Sample sample) {
        Random random = new Random(1);
        for (int round = 0; round < 3000; round++) {
            byte[] frame = Arrays.copyOf(sample.frame, Math.min(round, sample.frame.length));
            for (int flips = round > frame.length ? 1 + round % 4 : 0; flips > 0; flips--) {
                frame[random.nextInt(frame.length)] = (byte) random.nextInt(random.nextBoolean() ? 64 : 256);
            }
            for (Packet packet : Samples.decode(decoder, sample.linkType, frame)) {
                assertTrue(packet.payloadLength() >= 0
                        && packet.payloadTo <= packet.frameTo
                        && packet.ipTo <= packet.frameTo);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "4, 6, 00, decoder.tcp.pkt_too_small",
        "4, 6, 0001000200000000000000004002000000000000, decoder.tcp.invalid_optlen",
        "4, 6, 000100020000000000000000600200000000000002090000, decoder.tcp.opt_invalid_len",
        "4, 6, 00010002000000000000000070020000000000000204000102040001, decoder.tcp.opt_duplicate",
        "4, 17, 0001000200090000, decoder.udp.pkt_too_small",
        "4, 17, 0001000200070000, decoder.udp.len_invalid",
        "4, 1, 6300000000000000, decoder.icmpv4.unknown_type",
        "4, 1, 0801000000000000, decoder.icmpv4.unknown_code",
        "4, 1, 030000000000000045, decoder.icmpv4.ipv4_trunc_pkt",
        "4, 47, 00020800, decoder.gre.wrong_version",
        "4, 47, 20000800, decoder.gre.version0_hdr_too_big",
        "4, 132, 00, decoder.sctp.pkt_too_small",
        "6, 43, 3b00000000000000, decoder.ipv6.rh_type_0",
        "6, 44, 3b00000000000001, decoder.ipv6.exthdr_useless_fh",
        "6, 0, 00000104000000003b00010400000000, decoder.ipv6.exthdr_dupl_hh",
        "6, 60, 3b01010400000000, decoder.ipv6.trunc_exthdr",
        "6, 58, 8200000000000000, decoder.icmpv6.mld_message_with_invalid_hl"
    })
    void namesTheFaultInAHeader(int version, int protocol, String hex, String event) {
        byte[] body = HexFormat.of().parseHex(hex);
        Packet packet = only(version == 4 ? Samples.v4(protocol, body) : Samples.v6(protocol, body));
        assertTrue(packet.has(PacketEvent.byName(event).orElseThrow()), () -> packet.events()
                .toString());
    }

    @Test
    void theShortCutForTaggedFramesDecodesAsTheGeneralPathDoes() throws IllegalAccessException {
        Random random = new Random(2);
        byte[] whole = Frames.ethernet(0x8100, Frames.join(Frames.shorts(7, 0x0800), Samples.V4));
        for (int round = 0; round < 3000; round++) {
            byte[] frame = Arrays.copyOf(whole, Math.min(round, whole.length));
            for (int flips = round > frame.length ? round % 4 : 0; flips > 0; flips--) {
                frame[random.nextInt(frame.length)] = (byte) random.nextInt(256);
            }
            Packet quick = new Packet();
            Packet general = new Packet();
            quick.setFrame(frame, 0, frame.length, LinkType.ETHERNET, 0, 1, 0, frame.length);
            general.setFrame(frame, 0, frame.length, LinkType.ETHERNET, 0, 1, 0, frame.length);
            LinkLayers.frame(quick);
            LinkLayers.ethernet(general, 0, 0);
            assertEquals(general.events(), quick.events());
            for (Field field : Packet.class.getFields()) {
                if (field.getType().isPrimitive()) {
                    assertEquals(field.get(general), field.get(quick), field.getName());
                }
            }
        }
    }

    @Test
    void givesGreNoFlowAndAnOverlayNoLinkHeader() {
        List<Packet> gre =
                Samples.decode(decoder, LinkType.RAW, Samples.v4(IpProtocol.GRE, Frames.shorts(0, 0x0800), Samples.V4));
        assertFalse(gre.get(1).wantsFlow);
        byte[] vxlan = Frames.udp(1, 4789, Frames.join(Frames.shorts(0x0800, 0, 0, 0), Frames.ethernet(Samples.V4)));
        assertEquals(Samples.V4.length, only(Samples.v4(IpProtocol.UDP, vxlan)).frameLength());
    }

    @Test
    void readsIpv4Options() {
        byte[] options = {(byte) 0x83, 7, 4, 1, 2, 3, 4, 0};
        byte[] ip = Samples.v4(200, options);
        ip[0] += 2;
        assertEquals(IpOption.LSRR.bit() | IpOption.EOL.bit(), only(ip).ipOptions);
        ip[22] = 5;
        assertTrue(only(ip).has(PacketEvent.IPV4_OPT_MALFORMED));
    }

    @Test
    void takesTheFrameLengthWhenOffloadLeftTheIpLengthZero() {
        byte[] ip = Samples.v4(IpProtocol.TCP, Frames.tcp(1, 2, 0, 0, TcpFlags.ACK, new byte[0], Bytes.ascii("data")));
        ip[3] = 0;
        assertEquals("data", payload(only(ip)));
    }

    @Test
    void stopsOpeningTunnelsAtTheLimit() {
        byte[] ip = Samples.V4;
        for (int i = 0; i < 1000; i++) {
            ip = Samples.v4(IpProtocol.IPV4, ip);
        }
        List<Packet> packets = Samples.decode(decoder, LinkType.RAW, ip);
        assertEquals(Decoder.MOST_NESTED_PACKETS + 1, packets.size());
        assertTrue(packets.get(0).has(PacketEvent.TOO_MANY_LAYERS));
    }

    @Test
    void readsTunnelPortsThroughVariables() {
        Settings settings =
                Settings.of(Map.of("decoder.vxlan.ports", "$OVERLAY", "vars.port-groups.OVERLAY", "[1, 8470:8472]"));
        assertEquals(
                "{1, 8470, 8471, 8472}",
                TunnelPorts.read(settings, "vxlan", "4789").toString());
        Settings wrong = Settings.of(Map.of("decoder.vxlan.ports", "70000"));
        assertThrows(SettingException.class, () -> TunnelPorts.read(wrong, "vxlan", "4789"));
    }

    @Test
    void choosesTheLongestPrefixOfTheHostPolicies() {
        HostPolicies hosts = new HostPolicies(Settings.of(
                Map.of("host-os-policy.windows.0", "0.0.0.0/0", "host-os-policy.old-linux.0", "10.2.0.0/16")));
        assertEquals(OsPolicy.OLD_LINUX, hosts.ofDestination(only(Samples.V4)));
        assertEquals(OsPolicy.WINDOWS, hosts.ofDestination(only(Samples.v4(200))));
        assertEquals(OsPolicy.BSD, hosts.ofDestination(only(Samples.V6)));
        assertThrows(
                SettingException.class,
                () -> new HostPolicies(Settings.of(Map.of("host-os-policy.linux.0", "10.0.0.0/33"))));
    }

    @Test
    void givesUpOnChecksumsWhenTheFirstFramesMostlyFail() {
        byte[] ip = Samples.v4(IpProtocol.TCP, Frames.tcp(1, 2, 0, 0, TcpFlags.ACK, new byte[0], new byte[1]));
        ip[ip.length - 1]++;
        for (int i = 1; i < ChecksumPolicy.SAMPLE_FRAMES; i++) {
            assertFalse(only(ip).checksumTrusted);
        }
        assertTrue(only(ip).checksumTrusted);
    }

    static String payload(Packet packet) {
        return new String(packet.data, packet.payloadFrom, packet.payloadLength(), StandardCharsets.ISO_8859_1);
    }

    private Packet only(byte[] ip) {
        return Samples.decode(decoder, LinkType.RAW, ip).get(0);
    }
}
