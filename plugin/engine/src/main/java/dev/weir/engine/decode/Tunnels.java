package dev.weir.engine.decode;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Settings;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.LinkType;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.packet.PacketOrigin;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Finds and decodes the packet that another one carries. */
final class Tunnels {

    private static final String VXLAN_PORT = "4789";
    private static final String GENEVE_PORT = "6081";
    private static final int TEREDO_ORIGIN_LENGTH = 8;
    private static final int OVERLAY_HEADER_LENGTH = 8;
    private static final int VXLAN_HAS_NETWORK_ID = 0x08;

    private final BitSet teredoPorts;
    private final BitSet vxlanPorts;
    private final BitSet genevePorts;
    private final Counter teredo;
    private final Counter vxlan;
    private final Counter geneve;

    Tunnels(Settings settings, Counters counters) {
        teredoPorts = TunnelPorts.read(settings, "teredo", "any");
        vxlanPorts = TunnelPorts.read(settings, "vxlan", VXLAN_PORT);
        genevePorts = TunnelPorts.read(settings, "geneve", GENEVE_PORT);
        teredo = counters.counter("decoder.teredo");
        vxlan = counters.counter("decoder.vxlan");
        geneve = counters.counter("decoder.geneve");
    }

    /** Null if the packet carries none, or none that is sound. */
    @Nullable
    Packet open(Packet outer, PacketSink sink) {
        if (outer.isUdp()) {
            return overUdp(outer, sink);
        }
        return switch (outer.protocol) {
            case IpProtocol.GRE -> Gre.open(outer, sink);
            case IpProtocol.IPV4 -> ipInIp(outer, 4, sink);
            case IpProtocol.IPV6 -> ipInIp(outer, 6, sink);
            default -> null;
        };
    }

    /** A packet over part of another's bytes, not yet decoded. */
    static Packet blank(Packet outer, int from, int to, PacketOrigin origin, PacketSink sink) {
        Packet inner = sink.obtain();
        inner.setFrame(outer.data, from, to, LinkType.RAW, outer.micros, outer.number, outer.interfaceId, to - from);
        inner.source = origin;
        inner.tunnelDepth = outer.tunnelDepth + 1;
        return inner;
    }

    /** Decodes a blank packet as what the EtherType names. */
    static @Nullable Packet decodeAs(int type, Packet inner) {
        boolean sound;
        if (type == EtherType.BRIDGED_ETHERNET) {
            inner.linkType = LinkType.ETHERNET;
            sound = LinkLayers.ethernet(inner, inner.frameFrom, 0);
        } else if (type == EtherType.PPP) {
            inner.linkType = LinkType.PPP;
            sound = PppLayers.ppp(inner, inner.frameFrom);
        } else {
            sound = LinkLayers.network(inner, type, inner.frameFrom, 0)
                    && !inner.has(PacketEvent.ETHERNET_UNKNOWN_ETHERTYPE);
        }
        return sound ? inner : null;
    }

    private static @Nullable Packet ipInIp(Packet outer, int version, PacketSink sink) {
        int at = outer.ipHeaderTo;
        boolean v4 = version == 4;
        if (outer.ipVersion == 6) {
            if (outer.ipTo - at < (v4 ? Ipv4Layer.HEADER_LENGTH : Ipv6Layer.HEADER_LENGTH)) {
                outer.reject(v4 ? PacketEvent.IPV6_IPV4_IN_IPV6_TOO_SMALL : PacketEvent.IPV6_IPV6_IN_IPV6_TOO_SMALL);
                return null;
            }
            if (outer.data[at] >> 4 != version) {
                outer.raise(
                        v4 ? PacketEvent.IPV6_IPV4_IN_IPV6_WRONG_VERSION : PacketEvent.IPV6_IPV6_IN_IPV6_WRONG_VERSION);
                return null;
            }
        }
        outer.wantsFlow = true;
        PacketOrigin origin = outer.ipVersion == 4 ? PacketOrigin.IPV4_TUNNEL : PacketOrigin.IPV6_TUNNEL;
        return decodeAs(v4 ? EtherType.IPV4 : EtherType.IPV6, blank(outer, at, outer.ipTo, origin, sink));
    }

    private @Nullable Packet overUdp(Packet outer, PacketSink sink) {
        if (teredoPorts.get(outer.destinationPort) || teredoPorts.get(outer.sourcePort)) {
            Packet inner = counted(teredo(outer, sink), teredo);
            if (inner != null) {
                return inner;
            }
        }
        if (genevePorts.get(outer.destinationPort) || genevePorts.get(outer.sourcePort)) {
            return counted(geneve(outer, sink), geneve);
        }
        return vxlanPorts.get(outer.destinationPort) ? counted(vxlan(outer, sink), vxlan) : null;
    }

    private static @Nullable Packet counted(@Nullable Packet inner, Counter counter) {
        counter.add(inner == null ? 0 : 1);
        return inner;
    }

    /** Teredo (RFC 4380) has no mark of its own, so only a flawless IPv6 packet of just the right length counts. */
    private static @Nullable Packet teredo(Packet outer, PacketSink sink) {
        if (outer.payloadLength() < Ipv6Layer.HEADER_LENGTH) {
            return null;
        }
        int at = outer.payloadFrom + (Bytes.u16(outer.data, outer.payloadFrom) == 0 ? TEREDO_ORIGIN_LENGTH : 0);
        if (outer.data[at] >> 4 != 6
                || at + Ipv6Layer.HEADER_LENGTH + Bytes.u16(outer.data, at + Ipv6Layer.LENGTH_AT) != outer.payloadTo) {
            return null;
        }
        Packet inner = decodeAs(EtherType.IPV6, blank(outer, at, outer.payloadTo, PacketOrigin.TEREDO, sink));
        return inner == null || inner.invalid ? null : inner;
    }

    private static @Nullable Packet vxlan(Packet outer, PacketSink sink) {
        int at = outer.payloadFrom + OVERLAY_HEADER_LENGTH;
        if (outer.payloadTo - at < LinkLayers.ETHERNET_LENGTH
                || (outer.data[outer.payloadFrom] & VXLAN_HAS_NETWORK_ID) == 0) {
            return null;
        }
        Packet inner = blank(outer, at, outer.payloadTo, PacketOrigin.VXLAN, sink);
        return overlay(outer, EtherType.BRIDGED_ETHERNET, inner, PacketEvent.VXLAN_UNKNOWN_PAYLOAD_TYPE);
    }

    private static @Nullable Packet geneve(Packet outer, PacketSink sink) {
        int header = outer.payloadFrom;
        if (outer.payloadLength() < OVERLAY_HEADER_LENGTH || Bytes.u8(outer.data, header) >> 6 != 0) {
            return null;
        }
        int at = header + OVERLAY_HEADER_LENGTH + Bytes.u8(outer.data, header) * Integer.BYTES;
        if (at > outer.payloadTo) {
            return null;
        }
        Packet inner = blank(outer, at, outer.payloadTo, PacketOrigin.GENEVE, sink);
        return overlay(outer, Bytes.u16(outer.data, header + 2), inner, PacketEvent.GENEVE_UNKNOWN_PAYLOAD_TYPE);
    }

    private static @Nullable Packet overlay(Packet outer, int type, Packet blank, PacketEvent unknownPayload) {
        Packet inner = decodeAs(type, blank);
        if (blank.has(PacketEvent.ETHERNET_UNKNOWN_ETHERTYPE)) {
            outer.raise(unknownPayload);
            return null;
        }
        if (blank.ethernetAt == blank.frameFrom) {
            // Logs and byte counts leave out an overlay's Ethernet header, as Suricata's do.
            blank.frameFrom += LinkLayers.ETHERNET_LENGTH;
            blank.wireLength = blank.frameLength();
            blank.ethernetAt = Packet.ABSENT;
            blank.linkType = LinkType.RAW;
        }
        return inner;
    }
}
