package dev.weir.matcher.cpu;

import dev.weir.automata.nfa.BitNfa;

/** Steps a {@link BitNfa}, whose state is the row of positions enabled for the next byte. One for each thread. */
final class NfaStepper {
    /** The most bytes in one call of {@link #run}. */
    static final int RUN = Long.SIZE;

    private long[] active = {};

    /** Lets a match begin at the next byte. */
    static void enter(BitNfa nfa, long[] state) {
        int words = nfa.words();
        for (int i = 0; i < words; i++) {
            state[i] |= nfa.masks()[BitNfa.INITIAL * words + i] | nfa.masks()[BitNfa.FLOATING * words + i];
        }
    }

    static boolean isDead(BitNfa nfa, long[] state) {
        for (int i = 0; i < nfa.words(); i++) {
            if (state[i] != 0) {
                return false;
            }
        }
        return true;
    }

    /** Tells whether the automaton will accept after every byte from now on. */
    static boolean isEndless(BitNfa nfa, long[] state) {
        for (int i = 0; i < nfa.words(); i++) {
            if ((state[i] & nfa.masks()[BitNfa.ENDLESS * nfa.words() + i]) != 0) {
                return true;
            }
        }
        return false;
    }

    /** Takes up to {@link #RUN} bytes. Bit {@code k} of the result says that a match ends at {@code to - k}. */
    long run(BitNfa nfa, long[] state, byte[] data, int from, int to) {
        if (nfa.words() == 1) {
            return runOneWord(nfa, state, data, from, to);
        }
        long accepts = 0;
        for (int at = from; at < to && !isDead(nfa, state); at++) {
            if (step(nfa, state, nfa.classOf()[data[at] & 0xFF] & 0xFF)) {
                accepts |= 1L << (to - 1 - at);
            }
        }
        return accepts;
    }

    /** Takes one symbol, and tells whether a match ends after it. */
    boolean step(BitNfa nfa, long[] state, int symbolClass) {
        int words = nfa.words();
        long[] masks = nfa.masks();
        if (active.length < words) {
            active = new long[words];
        }
        long accepted = 0;
        long carry = 0;
        for (int i = 0; i < words; i++) {
            long taken = state[i] & nfa.takes()[symbolClass * words + i];
            long stepping = taken & masks[BitNfa.STEPPING * words + i];
            accepted |= taken & masks[BitNfa.ACCEPTING * words + i];
            active[i] = taken & masks[BitNfa.JUMPING * words + i];
            state[i] = masks[BitNfa.FLOATING * words + i]
                    | (taken & masks[BitNfa.LOOPING * words + i])
                    | stepping << 1
                    | carry;
            carry = stepping >>> (Long.SIZE - 1);
        }
        for (int i = 0; i < words; i++) {
            for (long rest = active[i]; rest != 0; rest &= rest - 1) {
                int position = i * Long.SIZE + Long.numberOfTrailingZeros(rest);
                for (int jump = nfa.jumpStart()[position]; jump < nfa.jumpStart()[position + 1]; jump += 2) {
                    state[(int) nfa.jumps()[jump]] |= nfa.jumps()[jump + 1];
                }
            }
        }
        return accepted != 0;
    }

    private static long runOneWord(BitNfa nfa, long[] state, byte[] data, int from, int to) {
        long[] masks = nfa.masks();
        long enabled = state[0];
        long accepts = 0;
        for (int at = from; at < to && enabled != 0; ) {
            long taken = enabled & takes(nfa, data[at]);
            long next =
                    masks[BitNfa.FLOATING] | (taken & masks[BitNfa.LOOPING]) | (taken & masks[BitNfa.STEPPING]) << 1;
            for (long rest = taken & masks[BitNfa.JUMPING]; rest != 0; rest &= rest - 1) {
                next |= nfa.jumps()[nfa.jumpStart()[Long.numberOfTrailingZeros(rest)] + 1];
            }
            int end = next == enabled ? endOfStandstill(nfa, enabled, taken, data, at + 1, to) : at + 1;
            if ((taken & masks[BitNfa.ACCEPTING]) != 0) {
                accepts |= -1L >>> (Long.SIZE - (end - at)) << (to - end);
            }
            enabled = next;
            at = end;
        }
        state[0] = enabled;
        return accepts;
    }

    /** Skips the bytes that leave the state as it is, as most do inside {@code [^\n]*}. */
    private static int endOfStandstill(BitNfa nfa, long enabled, long taken, byte[] data, int from, int to) {
        int at = from;
        while (at < to && (enabled & takes(nfa, data[at])) == taken) {
            at++;
        }
        return at;
    }

    private static long takes(BitNfa nfa, byte value) {
        return nfa.takes()[nfa.classOf()[value & 0xFF] & 0xFF];
    }
}
