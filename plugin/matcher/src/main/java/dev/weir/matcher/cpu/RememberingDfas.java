package dev.weir.matcher.cpu;

import dev.weir.automata.dfa.Automaton;
import dev.weir.automata.dfa.Dfa;
import dev.weir.matcher.pararegex.Reducer;
import dev.weir.matcher.pararegex.UnitBlock;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The DFAs that a block scans from every state at once, as middle-state units.
 *
 * <p>Guessing that a block starts idle is fastest, and right within a few bytes for a DFA that forgets. One that still
 * remembers something at the end of a long block had to be scanned again in order, which no other thread can help
 * with. So the next time that this block is used it maps that DFA instead, until it forgets again.
 */
final class RememberingDfas {
    /** A shorter block says little about the DFA, and would not repay the merging of units. */
    private static final int SHORTEST_BLOCK = 8 * 1_024;

    private static final class Slot {
        private final Reducer reducer;
        private int likelyState;
        private boolean mapped;

        Slot(Reducer reducer) {
            this.reducer = reducer;
        }
    }

    /** By the DFA's index; null for one that forgets. */
    private @Nullable Slot[] slots = {};

    /** Maps a floating DFA if it is one that remembers. Returns false if it is left to the caller. */
    boolean map(Block block, int index) {
        Slot slot = slot(index);
        if (slot == null) {
            return false;
        }
        UnitBlock units = slot.reducer.block();
        slot.mapped = block.to - block.from >= SHORTEST_BLOCK && units.serves(block.matcher.dfas[index]);
        if (slot.mapped) {
            units.map(block.data, block.from, block.to, slot.likelyState);
        }
        return slot.mapped;
    }

    boolean isMapped(int index) {
        Slot slot = slot(index);
        return slot != null && slot.mapped;
    }

    /** Adds a mapped DFA's hits in a slice of the block; {@code firstState} counts only for the first slice. */
    void reduce(Block block, int index, int firstState, int start, int end, Hits hits) {
        Reducer reducer = Objects.requireNonNull(slot(index)).reducer;
        if (start == 0) {
            reducer.start(firstState);
        }
        int mark = hits.size();
        while (reducer.next(block.from + end)) {
            DfaWalker.report(block.matcher.dfas[index], reducer.state(), reducer.position() - block.from, hits);
        }
        hits.settle(mark);
    }

    /** Returns the state in which a mapped DFA ends the block. */
    int finish(int index) {
        Slot slot = Objects.requireNonNull(slot(index));
        slot.likelyState = slot.reducer.state();
        if (slot.likelyState == Dfa.IDLE || slot.reducer.block().hasMerged()) {
            slots[index] = null;
        }
        return slot.likelyState;
    }

    /** Notes that a DFA ended the block in a state that a scan from idle did not reach. */
    void noteUnmerged(Block block, int index, int state) {
        if (block.to - block.from < SHORTEST_BLOCK) {
            return;
        }
        Automaton dfa = block.matcher.dfas[index];
        Slot slot = slot(index);
        if (slot == null || !slot.reducer.block().serves(dfa)) {
            slot = new Slot(new Reducer(new UnitBlock(block.matcher.aggregation(index))));
            slots = Arrays.copyOf(slots, Math.max(slots.length, index + 1));
            slots[index] = slot;
        }
        slot.likelyState = state;
    }

    private @Nullable Slot slot(int index) {
        return index < slots.length ? slots[index] : null;
    }
}
