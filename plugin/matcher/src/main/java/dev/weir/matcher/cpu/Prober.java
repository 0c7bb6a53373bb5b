package dev.weir.matcher.cpu;

import dev.weir.automata.filter.GramFilter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Lists the places whose grams pass a filter's bit table. Its loops have no branch that depends on the input. */
final class Prober {
    /** Short runs keep the candidates in the nearest cache. */
    static final int GROUPS_PER_RUN = 512;

    /** Probes that share one flag. */
    static final int GROUP = 4;

    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    /** The places that the last call listed. */
    final int[] candidates = new int[GROUPS_PER_RUN * GROUP];

    static boolean passes(GramFilter filter, int gram) {
        return (bitOf(gram, gram >>> filter.secondByte() * Byte.SIZE, filter.bits()) & 1) != 0;
    }

    /** Lists the candidates of some groups, and returns how many there are. It reads one gram past the last group. */
    int probe(GramFilter filter, byte[] data, int from, int groups) {
        int[] bits = filter.bits();
        int mask = filter.mask();
        int stride = filter.stride();
        int second = filter.secondByte() * Byte.SIZE;
        int count = 0;
        for (int first = 0; first < groups; first += Long.SIZE) {
            int start = from + first * GROUP * stride;
            int some = Math.min(Long.SIZE, groups - first);
            long flags = flag(data, start, some, bits, mask, stride, second) << Long.SIZE - some;
            while (flags != 0) {
                int group = Long.numberOfLeadingZeros(flags);
                flags ^= Long.MIN_VALUE >>> group;
                for (int i = 0, at = start + group * GROUP * stride; i < GROUP; i++, at += stride) {
                    candidates[count] = at;
                    count += bitAt(data, at, bits, mask, second) & 1;
                }
            }
        }
        return count;
    }

    /**
     * Returns a bit for each of up to 64 groups, the last one's lowest, which says that one of its probes passed. The
     * usual shapes have loops of their own: the compiler drops range checks only if the step is a constant.
     */
    private static long flag(byte[] data, int from, int groups, int[] bits, int mask, int stride, int second) {
        if (stride == 2 && second == 2 * Byte.SIZE) {
            return probeEverySecond(data, from, groups, bits, mask);
        } else if (stride == 3 && second == 3 * Byte.SIZE) {
            return probeEveryThird(data, from, groups, bits, mask);
        } else if (stride == 4) {
            return probeEveryFourth(data, from, groups, bits, mask, second);
        }
        return probeEvery(stride, data, from, groups, bits, mask, second);
    }

    private static long probeEvery(int stride, byte[] data, int from, int groups, int[] bits, int mask, int second) {
        long flags = 0;
        for (int i = 0; i < groups; i++) {
            flags = 2 * flags + (probeGroup(data, from + i * GROUP * stride, stride, bits, mask, second) & 1);
        }
        return flags;
    }

    private static long probeEverySecond(byte[] data, int from, int groups, int[] bits, int mask) {
        long flags = 0;
        for (int i = 0; i < groups; i++) {
            flags = 2 * flags + (probeOverlapping(data, from + i * GROUP * 2, 2, bits, mask) & 1);
        }
        return flags;
    }

    private static long probeEveryThird(byte[] data, int from, int groups, int[] bits, int mask) {
        long flags = 0;
        for (int i = 0; i < groups; i++) {
            flags = 2 * flags + (probeOverlapping(data, from + i * GROUP * 3, 3, bits, mask) & 1);
        }
        return flags;
    }

    private static long probeEveryFourth(byte[] data, int from, int groups, int[] bits, int mask, int second) {
        long flags = 0;
        for (int i = 0; i < groups; i++) {
            flags = 2 * flags + (probeGroup(data, from + i * GROUP * 4, 4, bits, mask, second) & 1);
        }
        return flags;
    }

    private static int probeGroup(byte[] data, int at, int stride, int[] bits, int mask, int second) {
        return (bitAt(data, at, bits, mask, second)
                | bitAt(data, at + stride, bits, mask, second)
                | bitAt(data, at + 2 * stride, bits, mask, second)
                | bitAt(data, at + 3 * stride, bits, mask, second));
    }

    /** Probes a group in which the second byte of each gram is the first of the next. */
    private static int probeOverlapping(byte[] data, int at, int stride, int[] bits, int mask) {
        int first = (int) INT.get(data, at) & mask;
        int second = (int) INT.get(data, at + stride) & mask;
        int third = (int) INT.get(data, at + 2 * stride) & mask;
        int fourth = (int) INT.get(data, at + 3 * stride) & mask;
        return (bitOf(first, second, bits)
                | bitOf(second, third, bits)
                | bitOf(third, fourth, bits)
                | bitOf(fourth, data[at + GROUP * stride], bits));
    }

    private static int bitAt(byte[] data, int at, int[] bits, int mask, int second) {
        int gram = (int) INT.get(data, at) & mask;
        return bitOf(gram, gram >>> second, bits);
    }

    /** The lowest bit of the result says whether the gram may be present. */
    private static int bitOf(int gram, int secondByte, int[] bits) {
        int word = bits[GramFilter.quickHash(gram) & bits.length - 1];
        return word >>> gram & word >>> secondByte;
    }
}
