package dev.weir.matcher.cpu;

import dev.weir.automata.dfa.Automaton;
import dev.weir.automata.dfa.Dfa;

/**
 * Runs a DFA as ParaRegex blocks within one thread: four lanes are stepped in turn, so that their table loads overlap.
 * A lane starts idle. Then the true state is carried into it until the two merge, which for segments, having no gaps to
 * remember, takes a few bytes. If they never merge the cost is that of one more sequential scan.
 */
final class DfaWalker {
    private static final int LANES = 4;
    private static final int RUN = 2_048;
    private static final int SHORTEST_LANE = 16;

    /** The state after each byte of a run. */
    private final int[] trace = new int[RUN];

    private final int[] accepting = new int[RUN];

    /** Merges a DFA's hits into the block's, and returns its last state. Stops early if the hits pass the limit. */
    int walk(Automaton dfa, Block block, int limit) {
        Hits hits = block.hits;
        int mark = hits.size();
        int state = Dfa.IDLE;
        for (int at = block.from; at < block.to && hits.size() <= limit; ) {
            int length = Math.min(RUN, block.to - at);
            state = traceRun(dfa, state, block.data, at, length);
            int count = listAccepting(dfa.firstAccepting(), length);
            for (int i = 0; i < count; i++) {
                report(dfa, trace[accepting[i]], at - block.from + accepting[i] + 1, hits);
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

    private int traceRun(Automaton dfa, int first, byte[] data, int from, int length) {
        int lane = 0;
        int state = first;
        // A D²FA's steps branch, so its loads would not overlap.
        if (length >= LANES * SHORTEST_LANE && dfa instanceof Dfa flat) {
            lane = length / LANES;
            stepLanes(flat.next(), flat.classOf(), first, data, from, lane, trace);
            for (int start = lane; start < LANES * lane; start += lane) {
                carry(flat, data, from, start, start + lane);
            }
            state = trace[LANES * lane - 1];
        }
        for (int i = LANES * lane; i < length; i++) {
            state = dfa.step(state, data[from + i]);
            trace[i] = state;
        }
        return state;
    }

    private static void stepLanes(int[] next, byte[] classOf, int first, byte[] data, int from, int lane, int[] out) {
        int a = first;
        int b = Dfa.IDLE;
        int c = Dfa.IDLE;
        int d = Dfa.IDLE;
        for (int i = 0; i < lane; i++) {
            a = next[a + (classOf[data[from + i] & 0xFF] & 0xFF)];
            b = next[b + (classOf[data[from + lane + i] & 0xFF] & 0xFF)];
            c = next[c + (classOf[data[from + 2 * lane + i] & 0xFF] & 0xFF)];
            d = next[d + (classOf[data[from + 3 * lane + i] & 0xFF] & 0xFF)];
            out[i] = a;
            out[lane + i] = b;
            out[2 * lane + i] = c;
            out[3 * lane + i] = d;
        }
    }

    /** Corrects a lane's trace from the state in which the lane before it ended. */
    private void carry(Dfa dfa, byte[] data, int from, int start, int end) {
        int state = trace[start - 1];
        for (int i = start; i < end; i++) {
            state = dfa.step(state, data[from + i]);
            if (state == trace[i]) {
                return;
            }
            trace[i] = state;
        }
    }

    private int listAccepting(int firstAccepting, int length) {
        int count = 0;
        for (int i = 0; i < length; i++) {
            accepting[count] = i;
            count += (firstAccepting - 1 - trace[i]) >>> (Integer.SIZE - 1);
        }
        return count;
    }
}
