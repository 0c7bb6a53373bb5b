package dev.weir.matcher.cpu;

import dev.weir.automata.nfa.BitNfa;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.StateUnit;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A stream's state. Each array is made when it is first needed, and means nothing while the offset is 0. */
final class CpuUnit implements StateUnit {
    private static final byte[] NO_BYTES = {};
    private static final int[] NO_INTS = {};
    private static final long[][] NO_ROWS = {};
    private static final int OWN_BYTES = 56;
    /** A reset gives memory back if more links than this were entered. */
    private static final int MAX_KEPT_LINKS = 64;

    CpuMatcher matcher;
    long offset;
    /** Unless some link is entered first, no word of an anchored chain can count if it ends beyond this offset. */
    long horizon;
    /** The stream's last bytes, the newest at the array's end. */
    byte[] history = NO_BYTES;

    int[] dfaStates = NO_INTS;
    long[][] nfaStates = NO_ROWS;

    @Nullable
    LinkStates links;

    CpuUnit(CpuMatcher matcher) {
        this.matcher = matcher;
    }

    @Override
    public Matcher matcher() {
        return matcher;
    }

    @Override
    public long offset() {
        return offset;
    }

    @Override
    public void reset() {
        if (links != null && links.size() > MAX_KEPT_LINKS) {
            links = null;
        }
        restart(matcher);
    }

    @Override
    public long bytes() {
        long sum = OWN_BYTES + history.length + (long) Integer.BYTES * dfaStates.length;
        for (long[] row : nfaStates) {
            sum += (long) Long.BYTES * row.length;
        }
        return links == null ? sum : sum + links.bytes();
    }

    /** Goes back to the start of a stream, for any matcher, and keeps all memory. */
    void restart(CpuMatcher next) {
        matcher = next;
        offset = 0;
        if (links != null) {
            links.clear();
        }
    }

    /** Puts each automaton in its state for the start of a stream. */
    void startAutomata() {
        horizon = matcher.firstHorizon;
        if (dfaStates.length < matcher.dfas.length) {
            dfaStates = new int[matcher.dfas.length];
        }
        for (int i = 0; i < matcher.dfas.length; i++) {
            dfaStates[i] = matcher.dfas[i].start();
        }
        if (nfaStates.length < matcher.nfas.length) {
            nfaStates = new long[matcher.nfas.length][0];
        }
        for (int i = 0; i < matcher.nfas.length; i++) {
            BitNfa nfa = matcher.nfas[i].nfa();
            if (nfaStates[i].length < nfa.words()) {
                nfaStates[i] = new long[nfa.words()];
            }
            Arrays.fill(nfaStates[i], 0);
            NfaStepper.enter(nfa, nfaStates[i]);
        }
    }

    /** Appends bytes to the history. */
    void remember(byte[] data, int from, int to) {
        if (history.length != matcher.historyLength) {
            history = new byte[matcher.historyLength];
        }
        int fresh = Math.min(to - from, history.length);
        System.arraycopy(history, fresh, history, 0, history.length - fresh);
        System.arraycopy(data, to - fresh, history, history.length - fresh, fresh);
    }
}
