package dev.weir.matcher.cpu;

import dev.weir.automata.filter.GramFilter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Lists the places whose grams pass a filter's bit table. Its loops have no branch that depends on the input. */
final class Prober {
    /** Short runs keep the candidates in the nearest cache, and get the loops compiled after little input. */
    static final int GROUPS_PER_RUN = 512;

    /** Probes that share one flag. */
    static final int GROUP = 4;

    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    /** For each group of a run, a byte whose lowest bit says that one of its probes passed. */
    private final byte[] flags = new byte[GROUPS_PER_RUN];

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
        if (stride == 2 && second == 2 * Byte.SIZE) {
            probeEverySecond(data, from, groups, bits, mask, flags);
        } else if (stride == 3 && second == 3 * Byte.SIZE) {
            probeEveryThird(data, from, groups, bits, mask, flags);
        } else if (stride == 4) {
            probeEveryFourth(data, from, groups, bits, mask, second, flags);
        } else {
            probeEvery(stride, data, from, groups, bits, mask, second, flags);
        }
        int count = 0;
        for (int first = 0; first < groups; first += Long.SIZE) {
            for (long set = Flags.lowBits(flags, first, groups); set != 0; set &= set - 1) {
                int at = from + (first + Long.numberOfTrailingZeros(set)) * GROUP * stride;
                for (int i = 0; i < GROUP; i++, at += stride) {
                    candidates[count] = at;
                    count += bitAt(data, at, bits, mask, second) & 1;
                }
            }
        }
        return count;
    }

    private static void probeEvery(
            int stride, byte[] data, int from, int groups, int[] bits, int mask, int second, byte[] out) {
        for (int i = 0; i < groups; i++) {
            out[i] = probeGroup(data, from + i * GROUP * stride, stride, bits, mask, second);
        }
    }

    // The usual strides have loops of their own: the compiler drops range checks only if the step is a constant.

    private static void probeEverySecond(byte[] data, int from, int groups, int[] bits, int mask, byte[] out) {
        for (int i = 0; i < groups; i++) {
            out[i] = probeOverlapping(data, from + i * GROUP * 2, 2, bits, mask);
        }
    }

    private static void probeEveryThird(byte[] data, int from, int groups, int[] bits, int mask, byte[] out) {
        for (int i = 0; i < groups; i++) {
            out[i] = probeOverlapping(data, from + i * GROUP * 3, 3, bits, mask);
        }
    }

    private static void probeEveryFourth(
            byte[] data, int from, int groups, int[] bits, int mask, int second, byte[] out) {
        for (int i = 0; i < groups; i++) {
            out[i] = probeGroup(data, from + i * GROUP * 4, 4, bits, mask, second);
        }
    }

    private static byte probeGroup(byte[] data, int at, int stride, int[] bits, int mask, int second) {
        return (byte) (bitAt(data, at, bits, mask, second)
                | bitAt(data, at + stride, bits, mask, second)
                | bitAt(data, at + 2 * stride, bits, mask, second)
                | bitAt(data, at + 3 * stride, bits, mask, second));
    }

    /** Probes a group in which the second byte of each gram is the first of the next. */
    private static byte probeOverlapping(byte[] data, int at, int stride, int[] bits, int mask) {
        int first = (int) INT.get(data, at) & mask;
        int second = (int) INT.get(data, at + stride) & mask;
        int third = (int) INT.get(data, at + 2 * stride) & mask;
        int fourth = (int) INT.get(data, at + 3 * stride) & mask;
        return (byte) (bitOf(first, second, bits)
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
        int word = bits[GramFilter.hash(gram) & bits.length - 1];
        return word >>> gram & word >>> secondByte;
    }
}
