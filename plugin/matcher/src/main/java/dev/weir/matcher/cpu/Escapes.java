package dev.weir.matcher.cpu;

import dev.weir.automata.dfa.Automaton;
import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.syntax.ByteSet;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * The states of a small DFA that only a few byte values lead out of, such as the idle state or one inside {@code
 * [^\n]*}. In such a state the input is searched for those values, eight bytes at a time.
 */
final class Escapes {
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private static final int MAX_STATES = 32;
    private static final int MAX_VALUES = 3;
    private static final int HAS_VALUES = 1 << MAX_VALUES * Byte.SIZE;
    private static final long LOW_BITS = 0x0101_0101_0101_0101L;
    private static final long HIGH_BITS = 0x8080_8080_8080_8080L;

    /** By state: 0, or three values, perhaps repeated, and {@link #HAS_VALUES}. */
    private final int[] values;

    private Escapes(Dfa dfa) {
        values = new int[dfa.next().length];
        for (int state = 0; state < dfa.firstAccepting(); state += dfa.rowLength()) {
            values[state] = valuesOf(dfa, state);
        }
    }

    /** Returns null unless the automaton is small and its idle state can be skipped through. */
    static @Nullable Escapes of(Automaton automaton) {
        return automaton instanceof Dfa dfa && dfa.states() <= MAX_STATES && valuesOf(dfa, Dfa.IDLE) != 0
                ? new Escapes(dfa)
                : null;
    }

    /** Returns a place before {@code to} up to which no byte leaves the state or makes it accept. */
    int skip(int state, byte[] data, int from, int to) {
        int packed = values[state];
        if (packed == 0) {
            return from;
        }
        long first = repeated(packed, 0);
        long second = repeated(packed, 1);
        long third = repeated(packed, 2);
        int at = from;
        for (int last = to - Long.BYTES; at < last; at += Long.BYTES) {
            long bytes = (long) LONG.get(data, at);
            long found = (zeros(bytes ^ first) | zeros(bytes ^ second) | zeros(bytes ^ third)) & HIGH_BITS;
            if (found != 0) {
                return at + Long.numberOfTrailingZeros(found) / Byte.SIZE;
            }
        }
        return at;
    }

    /** Sets the lowest bit of a flag for each byte that leads out of the idle state. Works in whole longs. */
    void flagWakers(byte[] data, int length, byte[] flags) {
        int packed = values[Dfa.IDLE];
        long first = repeated(packed, 0);
        long second = repeated(packed, 1);
        long third = repeated(packed, 2);
        for (int at = 0; at < length; at += Long.BYTES) {
            long bytes = (long) LONG.get(data, at);
            long found = zeros(bytes ^ first) | zeros(bytes ^ second) | zeros(bytes ^ third);
            LONG.set(flags, at, found >>> (Byte.SIZE - 1));
        }
    }

    private static long repeated(int packed, int index) {
        return (packed >>> index * Byte.SIZE & 0xFF) * LOW_BITS;
    }

    /** Sets the high bit of each zero byte; a borrow may set it in a few bytes above one, but never below the lowest. */
    private static long zeros(long bytes) {
        return (bytes - LOW_BITS) & ~bytes;
    }

    private static int valuesOf(Dfa dfa, int state) {
        int packed = 0;
        int count = 0;
        for (int value = 0; value < ByteSet.ALPHABET; value++) {
            if (dfa.step(state, (byte) value) != state) {
                packed = count++ == 0 ? value * (int) LOW_BITS : packed << Byte.SIZE | value;
            }
        }
        return count > MAX_VALUES ? 0 : (packed & HAS_VALUES - 1) | HAS_VALUES;
    }
}
