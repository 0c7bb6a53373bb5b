package dev.weir.engine.protocol.quic;

import dev.weir.engine.base.FieldCursor;

/** QUIC's numbers, whose top two bits give their length (RFC 9000, 16). */
final class VarInt {
    private VarInt() {}

    static long read(FieldCursor in) {
        int first = in.u8();
        int more = (1 << (first >> 6)) - 1;
        return (long) (first & 0x3F) << more * Byte.SIZE | in.number(more);
    }
}
