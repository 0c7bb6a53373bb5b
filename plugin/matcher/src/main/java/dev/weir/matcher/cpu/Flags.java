package dev.weir.matcher.cpu;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Rows of one-byte flags, which a loop can write without a branch, and which are then read 64 at a time. */
final class Flags {
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private static final long LOW_BITS = 0x0101_0101_0101_0101L;
    /** Multiplying by this gathers the lowest bit of each byte in the highest byte. */
    private static final long GATHER = 0x0102_0408_1020_4080L;

    private Flags() {}

    /** Returns the lowest bits of up to 64 flags before {@code end}. The array's length is a multiple of 64. */
    static long lowBits(byte[] flags, int first, int end) {
        long set = 0;
        for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
            set |= ((long) LONG.get(flags, first + i) & LOW_BITS) * GATHER >>> (Long.SIZE - Byte.SIZE) << i;
        }
        return end - first >= Long.SIZE ? set : set & (1L << (end - first)) - 1;
    }
}
