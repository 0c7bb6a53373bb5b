package dev.weir.model;

import java.util.ArrayList;
import java.util.List;

/**
 * The addresses of one IP version from a first to a last, both included. An address is two unsigned longs, the high one
 * first; an IPv4 address is the low 32 bits of the low one, and the rest is zero.
 */
public record AddressRange(boolean v6, long firstHigh, long firstLow, long lastHigh, long lastLow)
        implements Comparable<AddressRange> {
    public static final AddressRange ALL_V4 = new AddressRange(false, 0, 0, 0, 0xFFFF_FFFFL);
    public static final AddressRange ALL_V6 = new AddressRange(true, 0, 0, -1, -1);

    /** The addresses that share the first {@code bits} bits of one. */
    public static AddressRange prefix(boolean v6, long high, long low, int bits) {
        int free = (v6 ? 2 * Long.SIZE : Integer.SIZE) - bits;
        long highMask = lowBits(free - Long.SIZE);
        long lowMask = lowBits(free);
        return new AddressRange(v6, high & ~highMask, low & ~lowMask, high | highMask, low | lowMask);
    }

    private static long lowBits(int count) {
        return count >= Long.SIZE ? -1 : (1L << Math.max(count, 0)) - 1;
    }

    /** Orders two addresses of one version. */
    public static int compare(long high, long low, long otherHigh, long otherLow) {
        return high == otherHigh ? Long.compareUnsigned(low, otherLow) : Long.compareUnsigned(high, otherHigh);
    }

    /** Orders by version, then by first address, then by last. */
    @Override
    public int compareTo(AddressRange other) {
        if (v6 != other.v6) {
            return v6 ? 1 : -1;
        }
        int order = compare(firstHigh, firstLow, other.firstHigh, other.firstLow);
        return order != 0 ? order : compare(lastHigh, lastLow, other.lastHigh, other.lastLow);
    }

    /** The range as rules write it. */
    @Override
    public String toString() {
        String first = text(firstHigh, firstLow);
        return firstHigh == lastHigh && firstLow == lastLow ? first : first + "-" + text(lastHigh, lastLow);
    }

    private String text(long high, long low) {
        List<String> parts = new ArrayList<>();
        if (v6) {
            for (int shift = 2 * Long.SIZE - Short.SIZE; shift >= 0; shift -= Short.SIZE) {
                parts.add(
                        Long.toHexString((shift >= Long.SIZE ? high >>> (shift - Long.SIZE) : low >>> shift) & 0xFFFF));
            }
            return String.join(":", parts);
        }
        for (int shift = Integer.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
            parts.add(Long.toString((low >>> shift) & 0xFF));
        }
        return String.join(".", parts);
    }
}
