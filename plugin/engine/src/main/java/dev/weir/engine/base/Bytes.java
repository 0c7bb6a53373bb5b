package dev.weir.engine.base;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads numbers and ASCII text out of byte arrays. Numbers are in network order unless the name ends in "le". */
public final class Bytes {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_LOW_BIT = 0x0101010101010101L;
    private static final long EACH_HIGH_BIT = 0x8080808080808080L;

    private Bytes() {}

    public static int u8(byte[] data, int at) {
        return data[at] & 0xFF;
    }

    public static int u16(byte[] data, int at) {
        return (data[at] & 0xFF) << 8 | (data[at + 1] & 0xFF);
    }

    public static int u24(byte[] data, int at) {
        return u16(data, at) << 8 | (data[at + 2] & 0xFF);
    }

    public static int i32(byte[] data, int at) {
        return data[at] << 24 | (data[at + 1] & 0xFF) << 16 | (data[at + 2] & 0xFF) << 8 | (data[at + 3] & 0xFF);
    }

    public static long u32(byte[] data, int at) {
        return Integer.toUnsignedLong(i32(data, at));
    }

    public static long i64(byte[] data, int at) {
        return Long.reverseBytes(i64le(data, at));
    }

    public static int u16le(byte[] data, int at) {
        return (data[at] & 0xFF) | (data[at + 1] & 0xFF) << 8;
    }

    public static int i32le(byte[] data, int at) {
        return (data[at] & 0xFF) | (data[at + 1] & 0xFF) << 8 | (data[at + 2] & 0xFF) << 16 | data[at + 3] << 24;
    }

    public static long u32le(byte[] data, int at) {
        return Integer.toUnsignedLong(i32le(data, at));
    }

    public static long i64le(byte[] data, int at) {
        return (long) LONGS.get(data, at);
    }

    public static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Lowers an ASCII capital and leaves any other value alone. */
    public static int lower(int value) {
        return value >= 'A' && value <= 'Z' ? value | 0x20 : value;
    }

    /** Returns where the byte first stands in the range, or -1. Looks at eight bytes a step. */
    public static int indexOf(byte[] data, int from, int to, int wanted) {
        long spread = (wanted & 0xFFL) * EACH_LOW_BIT;
        int at = from;
        for (; at + Long.BYTES <= to; at += Long.BYTES) {
            long difference = i64le(data, at) ^ spread;
            long zeroes = (difference - EACH_LOW_BIT) & ~difference & EACH_HIGH_BIT;
            if (zeroes != 0) {
                return at + (Long.numberOfTrailingZeros(zeroes) >>> 3);
            }
        }
        for (; at < to; at++) {
            if (data[at] == (byte) wanted) {
                return at;
            }
        }
        return -1;
    }

    public static boolean startsWith(byte[] data, int from, int to, String prefix) {
        if (to - from < prefix.length()) {
            return false;
        }
        for (int i = 0; i < prefix.length(); i++) {
            if (u8(data, from + i) != prefix.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    public static boolean startsWithIgnoreCase(byte[] data, int from, int to, String prefix) {
        if (to - from < prefix.length()) {
            return false;
        }
        for (int i = 0; i < prefix.length(); i++) {
            if (lower(u8(data, from + i)) != lower(prefix.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    public static boolean equalsIgnoreCase(byte[] data, int from, int to, String text) {
        return to - from == text.length() && startsWithIgnoreCase(data, from, to, text);
    }
}
