package dev.weir.matcher.pararegex;

import dev.weir.automata.dfa.Automaton;
import java.util.Arrays;

/**
 * A block's middle-state units, one for each state that it may begin in. The paper gives each unit a bit vector of the
 * states that it stands for, which is quadratic. Here a unit that merges points to the one that goes on: the same
 * mapping, in linear space, and it also says from which byte the two share their matches.
 */
final class Units {
    private static final int NONE = -1;
    private static final int MIXER = 0x9E37_79B9;

    /** The state that each unit began in, in rising order. */
    private int[] origins = {};

    private int[] states = {};
    private int[] successors = {};

    /** How far each unit has come, or where it merged. */
    private int[] ends = {};

    private int[] live = {};
    private int liveCount;

    /** The live units by their states: open addressing, filled anew for each byte. */
    private int[] slots = {};

    void start(int[] possibleStates, int position) {
        origins = possibleStates;
        liveCount = origins.length;
        if (states.length < liveCount) {
            states = new int[liveCount];
            successors = new int[liveCount];
            ends = new int[liveCount];
            live = new int[liveCount];
            slots = new int[slotCount()];
        }
        for (int unit = 0; unit < liveCount; unit++) {
            states[unit] = origins[unit];
            successors[unit] = NONE;
            ends[unit] = position;
            live[unit] = unit;
        }
    }

    int liveCount() {
        return liveCount;
    }

    int live(int index) {
        return live[index];
    }

    int state(int unit) {
        return states[unit];
    }

    void move(int unit, int state, int position) {
        states[unit] = state;
        ends[unit] = position;
    }

    int end(int unit) {
        return ends[unit];
    }

    /** Returns the unit that began in a state, which must be one of the possible ones. */
    int beginningIn(int state) {
        return Arrays.binarySearch(origins, state);
    }

    /** Returns the unit that carries another at a position: itself, or one that it has merged into by then. */
    int carrier(int unit, int position) {
        int carrier = unit;
        while (successors[carrier] != NONE && ends[carrier] <= position) {
            carrier = successors[carrier];
        }
        return carrier;
    }

    /** Steps every live unit over the byte before {@code end}, and merges those that meet. */
    void step(Automaton automaton, byte value, int end) {
        int mask = slotCount() - 1;
        int shift = Integer.numberOfLeadingZeros(mask);
        Arrays.fill(slots, 0, mask + 1, NONE);
        int kept = 0;
        for (int i = 0; i < liveCount; i++) {
            int unit = live[i];
            int state = automaton.step(states[unit], value);
            int slot = state * MIXER >>> shift;
            while (slots[slot] != NONE && states[slots[slot]] != state) {
                slot = (slot + 1) & mask;
            }
            states[unit] = state;
            successors[unit] = slots[slot];
            ends[unit] = end;
            if (slots[slot] == NONE) {
                slots[slot] = unit;
                live[kept++] = unit;
            }
        }
        liveCount = kept;
    }

    /** Stops every unit but one where it stands. */
    void keepOnly(int unit) {
        live[0] = unit;
        liveCount = 1;
    }

    private int slotCount() {
        return 4 * Integer.highestOneBit(liveCount);
    }
}
