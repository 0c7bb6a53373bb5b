package dev.weir.engine.header;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Row;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.flow.FlowTable;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketOrigin;
import dev.weir.engine.testkit.Frames;
import dev.weir.engine.testkit.TcpConversation;
import dev.weir.engine.testkit.Traffic;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeaderRowsTest {
    private static final int SYN = 0;
    private static final int DATA = 3;
    private static final int ECHO = 4;
    private static final int TOO_BIG = 5;
    private static final int FRAGMENT = 6;

    private final List<Row> rows = new HeaderRows().rows();
    private final Traffic traffic = new Traffic();
    private final FlowTable table = new FlowTable(Settings.DEFAULTS, new Counters(), 1, flow -> {});

    HeaderRowsTest() {
        TcpConversation tcp = traffic.tcp(80)
                .options(Frames.shorts(0x0204, 1400, 0x0103, 0x0307))
                .handshake();
        traffic.pause(5);
        tcp.unacknowledged(Direction.TO_SERVER, "four");
        traffic.addIp(Traffic.CLIENT, Traffic.CLIENT, IpProtocol.ICMP, Frames.icmp(8, 0, 77, 78, new byte[2]));
        traffic.addIp("2001:db8::1", "2001:db8::2", IpProtocol.ICMPV6, Frames.icmp(2, 0, 0, 1280, new byte[0]));
        byte[] fragment = Frames.fragment(Frames.ip(Traffic.CLIENT, Traffic.SERVER, 200, new byte[40]), 16, 24);
        traffic.add(Frames.ethernet(0x8100, Frames.join(Frames.shorts(12, 0x0800), fragment)));
    }

    @ParameterizedTest
    @CsvSource({
        SYN + ", tcp.flags, 2",
        SYN + ", tcp.seq, 1000",
        SYN + ", tcp.mss, 1400",
        SYN + ", tcp.wscale, 7",
        SYN + ", ttl, 64",
        SYN + ", tcpv4-csum, 1",
        SYN + ", tcpv6-csum,",
        SYN + ", itype,",
        SYN + ", sameip, 0",
        SYN + ", vlan.id,",
        DATA + ", dsize, 4",
        DATA + ", flow.age, 5",
        DATA + ", flow.pkts_toserver, 3",
        DATA + ", flow.bytes_toclient, 62",
        ECHO + ", itype, 8",
        ECHO + ", icmp_id, 77",
        ECHO + ", icmp_seq, 78",
        ECHO + ", sameip, 1",
        ECHO + ", icmpv4-csum, 1",
        TOO_BIG + ", icmpv6.mtu, 1280",
        TOO_BIG + ", icmp_id,",
        TOO_BIG + ", ttl, 64",
        TOO_BIG + ", tos,",
        TOO_BIG + ", icmpv6-csum, 1",
        FRAGMENT + ", fragoffset, 16",
        FRAGMENT + ", fragbits, 1",
        FRAGMENT + ", ip_proto, 200",
        FRAGMENT + ", vlan.id, 12",
        FRAGMENT + ", flow.age,"
    })
    void readsAFieldOrSaysThatItIsAbsent(int index, String name, @Nullable Long expected) {
        List<Packet> packets = traffic.packets();
        packets.subList(0, index).forEach(table::lookUp);
        Packet packet = packets.get(index);
        long value = ((Row.PacketField) row(name)).reader().read(packet, table.lookUp(packet), 0);
        assertEquals(expected == null ? Row.ABSENT : expected, value);
    }

    @ParameterizedTest
    @CsvSource({
        SYN + ", ip.src, 0a000001",
        TOO_BIG + ", ip.dst, 20010db8000000000000000000000002",
        ECHO + ", icmpv4.hdr, 0800f764004d004e",
        SYN + ", udp.hdr,",
        SYN + ", ipv6.hdr,"
    })
    void showsABufferOrSaysThatItIsAbsent(int index, String name, @Nullable String hex) {
        BufferView view = new BufferView();
        boolean present =
                ((Row.PacketBuffer) row(name)).reader().read(traffic.packets().get(index), view);
        assertEquals(hex, present ? HexFormat.of().formatHex(view.bytes().copy()) : null);
    }

    @Test
    void findsNoHeadersInAPseudoPacket() {
        Flow flow = Objects.requireNonNull(table.lookUp(traffic.packets().get(SYN)));
        Packet pseudo = new Packet();
        flow.fillPseudoPacket(pseudo, Direction.TO_SERVER, PacketOrigin.FLOW_END);
        for (String name : List.of("ttl", "dsize", "tcp.flags", "tcpv4-csum", "ipv4-csum")) {
            assertEquals(Row.ABSENT, ((Row.PacketField) row(name)).reader().read(pseudo, flow, 0), name);
        }
    }

    private Row row(String name) {
        return rows.stream().filter(row -> row.name().equals(name)).findFirst().orElseThrow();
    }
}
