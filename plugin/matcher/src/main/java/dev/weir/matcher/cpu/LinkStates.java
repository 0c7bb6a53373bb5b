package dev.weir.matcher.cpu;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The links that one stream has entered: FREME's segment bits, as a hash table because a stream enters few. */
final class LinkStates {
    private static final int INITIAL_SLOTS = 8;
    private static final int MULTIPLIER = 0x9E37_79B1;

    /** The head of the list of bridges that must read on. */
    @Nullable
    LinkState running;

    private @Nullable LinkState[] slots = new LinkState[INITIAL_SLOTS];
    /** The states in use, and after them spare ones. */
    private LinkState[] states = {};

    private int size;

    int size() {
        return size;
    }

    @Nullable
    LinkState get(int link) {
        for (int slot = home(link); ; slot = (slot + 1) & (slots.length - 1)) {
            LinkState state = slots[slot];
            if (state == null || state.link == link) {
                return state;
            }
        }
    }

    /** Returns the state that was added after so many others. */
    LinkState at(int index) {
        return states[index];
    }

    /** Adds a link that is not in the table. */
    LinkState add(int link) {
        if (size == states.length) {
            grow();
        }
        LinkState state = states[size++];
        state.reuseFor(link);
        place(state);
        return state;
    }

    void clear() {
        while (size > 0) {
            slots[states[--size].slot] = null;
        }
        running = null;
    }

    long bytes() {
        long sum = (long) Integer.BYTES * (slots.length + states.length);
        for (LinkState state : states) {
            sum += LinkState.OWN_BYTES + (long) Long.BYTES * state.cells.length;
        }
        return sum;
    }

    private void grow() {
        states = Arrays.copyOf(states, Math.max(2, 2 * size));
        for (int i = size; i < states.length; i++) {
            states[i] = new LinkState();
        }
        if (size > 0) {
            slots = new LinkState[2 * slots.length];
            for (int i = 0; i < size; i++) {
                place(states[i]);
            }
        }
    }

    private void place(LinkState state) {
        int slot = home(state.link);
        while (slots[slot] != null) {
            slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = state;
        state.slot = slot;
    }

    private int home(int link) {
        return link * MULTIPLIER >>> (Integer.numberOfLeadingZeros(slots.length) + 1);
    }
}
