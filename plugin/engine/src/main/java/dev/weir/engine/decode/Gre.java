package dev.weir.engine.decode;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.packet.PacketOrigin;
import org.jspecify.annotations.Nullable;

/** GRE (RFC 1701, RFC 2784, and RFC 2637 for version 1), and the ERSPAN mirrors that it carries. */
final class Gre {
    private static final int HEADER_LENGTH = 4;
    private static final int FIELD_LENGTH = 4;
    private static final int CHECKSUM = 0x8000;
    private static final int ROUTING = 0x4000;
    private static final int KEY = 0x2000;
    private static final int SEQUENCE = 0x1000;
    private static final int STRICT_ROUTE = 0x0800;
    private static final int RECURSION = 0x0700;
    private static final int ACKNOWLEDGEMENT = 0x0080;
    private static final int RESERVED = 0x0078;
    private static final int VERSION = 0x0007;
    private static final int ERSPAN_2_LENGTH = 8;
    private static final int ERSPAN_3_LENGTH = 12;
    private static final int ERSPAN_3_SUBHEADER_LENGTH = 8;

    private Gre() {}

    static @Nullable Packet open(Packet outer, PacketSink sink) {
        int header = outer.ipHeaderTo;
        if (outer.ipTo - header < HEADER_LENGTH) {
            outer.reject(PacketEvent.GRE_PKT_TOO_SMALL);
            return null;
        }
        int flags = Bytes.u16(outer.data, header);
        int type = Bytes.u16(outer.data, header + Short.BYTES);
        int at = payloadAt(outer, flags);
        PacketEvent fault = fault(flags, type);
        if (fault == null && at > outer.ipTo) {
            fault = overrun(flags);
        }
        if (fault != null) {
            outer.reject(fault);
            return null;
        }
        outer.transportAt = header;
        Packet inner = Tunnels.blank(outer, at, outer.ipTo, PacketOrigin.GRE, sink);
        if (type == EtherType.ERSPAN_3 || (type == EtherType.ERSPAN && (flags & SEQUENCE) != 0)) {
            return erspan(outer, inner, type == EtherType.ERSPAN ? 1 : 2);
        }
        // The first kind of ERSPAN has no header of its own.
        return Tunnels.decodeAs(type == EtherType.ERSPAN ? EtherType.BRIDGED_ETHERNET : type, inner);
    }

    private static int payloadAt(Packet outer, int flags) {
        int optional = KEY | SEQUENCE | ((flags & VERSION) == 1 ? ACKNOWLEDGEMENT : 0);
        int fields = Integer.bitCount(flags & optional) + ((flags & (CHECKSUM | ROUTING)) != 0 ? 1 : 0);
        int at = outer.ipHeaderTo + HEADER_LENGTH + fields * FIELD_LENGTH;
        boolean moreRoutes = (flags & ROUTING) != 0;
        while (moreRoutes) {
            int length = at + FIELD_LENGTH <= outer.ipTo ? Bytes.u8(outer.data, at + FIELD_LENGTH - 1) : 0;
            at += FIELD_LENGTH + length;
            moreRoutes = length != 0;
        }
        return at;
    }

    private static PacketEvent overrun(int flags) {
        if ((flags & VERSION) == 1) {
            return PacketEvent.GRE_VERSION1_HDR_TOO_BIG;
        }
        return (flags & ROUTING) != 0
                ? PacketEvent.GRE_VERSION0_MALFORMED_SRE_HDR
                : PacketEvent.GRE_VERSION0_HDR_TOO_BIG;
    }

    private static @Nullable PacketEvent fault(int flags, int type) {
        if ((flags & VERSION) != 0) {
            return (flags & VERSION) == 1 ? version1Fault(flags, type) : PacketEvent.GRE_WRONG_VERSION;
        }
        if ((flags & RECURSION) != 0) {
            return PacketEvent.GRE_VERSION0_RECUR;
        }
        return (flags & RESERVED) != 0 ? PacketEvent.GRE_VERSION0_FLAGS : null;
    }

    private static @Nullable PacketEvent version1Fault(int flags, int type) {
        if ((flags & (CHECKSUM | ROUTING)) != 0) {
            return (flags & CHECKSUM) != 0 ? PacketEvent.GRE_VERSION1_CHKSUM : PacketEvent.GRE_VERSION1_ROUTE;
        }
        if ((flags & (STRICT_ROUTE | RECURSION)) != 0) {
            return (flags & STRICT_ROUTE) != 0 ? PacketEvent.GRE_VERSION1_SSR : PacketEvent.GRE_VERSION1_RECUR;
        }
        if ((flags & RESERVED) != 0) {
            return PacketEvent.GRE_VERSION1_FLAGS;
        }
        if (type != EtherType.PPP) {
            return PacketEvent.GRE_VERSION1_WRONG_PROTOCOL;
        }
        return (flags & KEY) == 0 ? PacketEvent.GRE_VERSION1_NO_KEY : null;
    }

    private static @Nullable Packet erspan(Packet outer, Packet inner, int version) {
        int at = inner.frameFrom;
        int length = version == 1 ? ERSPAN_2_LENGTH : ERSPAN_3_LENGTH;
        if (inner.frameLength() < length) {
            outer.reject(PacketEvent.ERSPAN_HEADER_TOO_SMALL);
            return null;
        }
        if (inner.data[at] >> 4 != version) {
            outer.reject(PacketEvent.ERSPAN_UNSUPPORTED_VERSION);
            return null;
        }
        inner.addVlan(Bytes.u16(inner.data, at));
        if (version == 2 && (inner.data[at + length - 1] & 1) != 0) {
            length += ERSPAN_3_SUBHEADER_LENGTH;
        }
        return LinkLayers.ethernet(inner, at + length, 0) ? inner : null;
    }
}
