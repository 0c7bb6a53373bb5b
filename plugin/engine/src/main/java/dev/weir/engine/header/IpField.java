package dev.weir.engine.header;

import dev.weir.engine.app.Row;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.Checksums;
import dev.weir.engine.packet.Packet;
import org.jspecify.annotations.Nullable;

/** The numbers of an IP header and of what stands before it. */
enum IpField implements Row.PacketFieldReader {
    TTL("ttl", "the IPv4 time to live or the IPv6 hop limit"),
    TOS("tos", "the IPv4 type of service"),
    ID("id", "the IPv4 identification"),
    PROTOCOL("ip_proto", "the protocol that IP carries"),
    SAME_ADDRESS("sameip", "whether source and destination are the same address"),
    OPTIONS("ipopts", "the IPv4 options present"),
    FRAGMENT_BITS("fragbits", "the IPv4 flags: more fragments, do not fragment and reserved"),
    FRAGMENT_OFFSET("fragoffset", "where a fragment's data stands in its datagram, in bytes"),
    CHECKSUM("ipv4-csum", "whether the IPv4 header's checksum is valid"),
    PAYLOAD_SIZE("dsize", "the length of the packet's payload"),
    VLAN_ID("vlan.id", "the id of each VLAN layer, from the outermost"),
    VLAN_LAYERS("vlan.layers", "the number of VLAN layers");

    private static final int TOS_AT = 1;
    private static final int ID_AT = 4;
    private static final int FRAGMENT_AT = 6;
    private static final int HOP_LIMIT_AT = 7;
    private static final int TTL_AT = 8;
    private static final int FLAGS_SHIFT = 13;
    private static final int V4_OFFSET_MASK = 0x1FFF;
    private static final int V6_OFFSET_MASK = 0xFFF8;

    final String keyword;
    final String help;

    IpField(String keyword, String help) {
        this.keyword = keyword;
        this.help = help;
    }

    Row.Shape shape() {
        return this == VLAN_ID ? Row.Shape.LIST : Row.Shape.SINGLE;
    }

    @Override
    public long read(Packet packet, @Nullable Flow flow, int index) {
        return switch (this) {
            case VLAN_ID -> index < packet.vlanCount ? packet.vlanId(index) : Row.ABSENT;
            case VLAN_LAYERS -> packet.vlanCount;
            case PAYLOAD_SIZE -> packet.isPseudo() ? Row.ABSENT : packet.payloadLength();
            case PROTOCOL -> packet.ipVersion == 0 ? Row.ABSENT : packet.protocol;
            case SAME_ADDRESS -> packet.ipVersion == 0 ? Row.ABSENT : sameAddress(packet);
            default -> {
                if (packet.ipAt == Packet.ABSENT) {
                    yield Row.ABSENT;
                }
                yield packet.ipVersion == 4 ? readV4(packet, packet.data, packet.ipAt) : readV6(packet);
            }
        };
    }

    private long readV4(Packet packet, byte[] data, int at) {
        return switch (this) {
            case TTL -> Bytes.u8(data, at + TTL_AT);
            case TOS -> Bytes.u8(data, at + TOS_AT);
            case ID -> Bytes.u16(data, at + ID_AT);
            case OPTIONS -> packet.ipOptions;
            case FRAGMENT_BITS -> Bytes.u16(data, at + FRAGMENT_AT) >> FLAGS_SHIFT;
            case FRAGMENT_OFFSET -> (long) (Bytes.u16(data, at + FRAGMENT_AT) & V4_OFFSET_MASK) * Long.BYTES;
            default -> packet.checksumTrusted || Checksums.isIpv4HeaderValid(packet) ? 1 : 0;
        };
    }

    private long readV6(Packet packet) {
        if (this == FRAGMENT_OFFSET && packet.ipv6FragmentAt != Packet.ABSENT) {
            return Bytes.u16(packet.data, packet.ipv6FragmentAt + Short.BYTES) & V6_OFFSET_MASK;
        }
        return this == TTL ? Bytes.u8(packet.data, packet.ipAt + HOP_LIMIT_AT) : Row.ABSENT;
    }

    private static int sameAddress(Packet packet) {
        return packet.sourceLow == packet.destinationLow && packet.sourceHigh == packet.destinationHigh ? 1 : 0;
    }
}
