package dev.weir.matcher.cpu;

import dev.weir.automata.dfa.Automaton;
import dev.weir.automata.dfa.Dfa;
import org.jspecify.annotations.Nullable;

/**
 * Runs a DFA as ParaRegex blocks within one thread: four lanes are stepped in turn, so that their table loads overlap.
 * A lane starts idle. Then the true state is carried into it until the two merge, which for segments, having no gaps to
 * remember, takes a few bytes. If they never merge the cost is that of one more sequential scan.
 */
final class DfaWalker {
    private static final int LANE = 128;
    private static final int RUN = 4 * LANE;
    /** If skipping leaves more single steps than this in a run, lanes are faster, and take the next few runs. */
    private static final int MAX_STEPS_WHEN_SKIPPING = RUN / 2;

    private static final int RUNS_IN_LANES = 4;

    /** A copy of the run, which lets every index in the inner loop be a constant apart. */
    private final byte[] bytes = new byte[RUN];
    /** The state after each byte of a run. */
    private final int[] trace = new int[RUN];

    /** Flags for the bytes of a run that lead out of the idle state. */
    private final byte[] wakers = new byte[RUN];

    /** The state while skipping, and the single steps that this run has taken. */
    private int awake;

    private int steps;

    /** Merges a DFA's hits into the block's, and returns its last state. Stops early if the hits pass the limit. */
    int walk(Automaton dfa, @Nullable Escapes escapes, Block block, int limit) {
        Hits hits = block.hits;
        int mark = hits.size();
        int state = Dfa.IDLE;
        int runsInLanes = 0;
        for (int at = block.from; at < block.to && hits.size() <= limit; ) {
            int length = Math.min(RUN, block.to - at);
            if (escapes != null && runsInLanes-- <= 0) {
                state = skipRun(dfa, escapes, state, block, at, at + length);
                runsInLanes = steps > MAX_STEPS_WHEN_SKIPPING ? RUNS_IN_LANES : 0;
            } else {
                state = traceRun(dfa, state, block.data, at, length);
                reportRun(dfa, length, at - block.from, hits);
            }
            at += length;
        }
        hits.settle(mark);
        return state;
    }

    /** Adds the segments that end in a state. */
    static void report(Automaton dfa, int state, int end, Hits hits) {
        int[] accepts = dfa.accepts();
        int list = dfa.acceptList(state);
        for (int i = list + accepts[list]; i > list; i--) {
            hits.add(end, accepts[i]);
        }
    }

    private int skipRun(Automaton dfa, Escapes escapes, int first, Block block, int from, int to) {
        int length = to - from;
        System.arraycopy(block.data, from, bytes, 0, length);
        escapes.flagWakers(bytes, length, wakers);
        steps = 0;
        awake = first;
        int at = first == Dfa.IDLE ? 0 : stepUntilIdle(dfa, escapes, 0, length, from - block.from, block.hits);
        for (int base = 0; base < length; base += Long.SIZE) {
            for (long set = Flags.lowBits(wakers, base, length); set != 0; set &= set - 1) {
                int waker = base + Long.numberOfTrailingZeros(set);
                if (waker >= at) {
                    at = stepUntilIdle(dfa, escapes, waker, length, from - block.from, block.hits);
                }
            }
        }
        return awake;
    }

    /** Moves {@link #awake} on by one byte or more, and returns where it fell idle or the run ended. */
    private int stepUntilIdle(Automaton dfa, Escapes escapes, int from, int length, int offset, Hits hits) {
        int state = awake;
        int at = from;
        do {
            at = state == Dfa.IDLE ? at : escapes.skip(state, bytes, at, length);
            state = dfa.step(state, bytes[at++]);
            steps++;
            if (state >= dfa.firstAccepting()) {
                report(dfa, state, offset + at, hits);
            }
        } while (state != Dfa.IDLE && at < length);
        awake = state;
        return at;
    }

    private int traceRun(Automaton automaton, int first, byte[] data, int from, int length) {
        // A D²FA's steps branch, so its loads would not overlap.
        if (length <= LANE || !(automaton instanceof Dfa dfa)) {
            int state = first;
            for (int i = 0; i < length; i++) {
                state = automaton.step(state, data[from + i]);
                trace[i] = state;
            }
            return state;
        }
        System.arraycopy(data, from, bytes, 0, length);
        stepLanes(dfa.next(), dfa.classOf(), first, bytes, trace);
        for (int start = LANE; start < length; start += LANE) {
            carry(dfa, start);
        }
        return trace[length - 1];
    }

    private static void stepLanes(int[] next, byte[] classOf, int first, byte[] in, int[] out) {
        int a = first;
        int b = Dfa.IDLE;
        int c = Dfa.IDLE;
        int d = Dfa.IDLE;
        for (int i = 0; i < LANE; i++) {
            a = next[a + (classOf[in[i] & 0xFF] & 0xFF)];
            out[i] = a;
            b = next[b + (classOf[in[LANE + i] & 0xFF] & 0xFF)];
            out[LANE + i] = b;
            c = next[c + (classOf[in[2 * LANE + i] & 0xFF] & 0xFF)];
            out[2 * LANE + i] = c;
            d = next[d + (classOf[in[3 * LANE + i] & 0xFF] & 0xFF)];
            out[3 * LANE + i] = d;
        }
    }

    /** Corrects a lane's trace from the state in which the lane before it ended. */
    private void carry(Dfa dfa, int start) {
        int state = trace[start - 1];
        for (int i = start; i < start + LANE; i++) {
            state = dfa.step(state, bytes[i]);
            if (state == trace[i]) {
                return;
            }
            trace[i] = state;
        }
    }

    private void reportRun(Automaton dfa, int length, int offset, Hits hits) {
        int firstAccepting = dfa.firstAccepting();
        for (int i = nextAccepting(0, length, firstAccepting);
                i < length;
                i = nextAccepting(i + 1, length, firstAccepting)) {
            report(dfa, trace[i], offset + i + 1, hits);
        }
    }

    private int nextAccepting(int from, int to, int firstAccepting) {
        int at = from;
        while (at < to && trace[at] < firstAccepting) {
            at++;
        }
        return at;
    }
}
