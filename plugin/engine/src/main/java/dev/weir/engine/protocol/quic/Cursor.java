package dev.weir.engine.protocol.quic;

import dev.weir.engine.base.Bytes;

/** Reads fields in turn. A read past the end yields 0 and marks the cursor as overrun, to be checked once. */
final class Cursor {
    final byte[] data;
    final int to;
    int at;
    boolean overrun;

    Cursor(byte[] data, int from, int to) {
        this.data = data;
        this.at = from;
        this.to = to;
    }

    int remaining() {
        return to - at;
    }

    /** Steps over bytes, and returns where they start. */
    int skip(long count) {
        int start = at;
        overrun |= count > remaining();
        at = overrun ? to : at + (int) count;
        return start;
    }

    long number(int length) {
        long value = 0;
        for (int i = skip(length); i < at && !overrun; i++) {
            value = value << Byte.SIZE | Bytes.u8(data, i);
        }
        return value;
    }

    int u8() {
        return (int) number(1);
    }

    /** A number whose top two bits give its length (RFC 9000, 16). */
    long variable() {
        int first = u8();
        int more = (1 << (first >> 6)) - 1;
        return (long) (first & 0x3F) << more * Byte.SIZE | number(more);
    }
}
