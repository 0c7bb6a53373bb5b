package dev.weir.matcher.pararegex;

import dev.weir.automata.dfa.Automaton;

/**
 * Reads a mapped block once its first state is known, and yields what a sequential scan would have found. It scans the
 * bytes before the units began, takes the matches of the unit that carries the true state, and scans whatever that
 * unit did not reach.
 */
public final class Reducer {
    private static final int NOT_YET = -1;

    private final UnitBlock block;
    private int position;
    private int state;
    private int unit;

    /** The unit that carries the true state furthest. */
    private int lastCarrier;

    private int nextEntry;

    public Reducer(UnitBlock block) {
        this.block = block;
    }

    public UnitBlock block() {
        return block;
    }

    /** Starts on the block as it was last mapped. */
    public void start(int firstState) {
        position = block.from;
        state = firstState;
        unit = NOT_YET;
        nextEntry = 0;
    }

    /** Moves to the next accepting state that is reached by {@code limit}, or returns false. Limits may only rise. */
    public boolean next(int limit) {
        Units units = block.units;
        if (unit == NOT_YET) {
            if (scan(Math.min(limit, block.begin))) {
                return true;
            }
            if (position < block.begin) {
                return false;
            }
            unit = units.beginningIn(state);
            lastCarrier = units.carrier(unit, Integer.MAX_VALUE);
            block.noteOutcome(lastCarrier);
        }
        int reach = units.end(lastCarrier);
        if (position < reach) {
            if (readLog(Math.min(limit, reach))) {
                return true;
            }
            if (limit < reach) {
                return false;
            }
            position = reach;
            state = units.state(lastCarrier);
        }
        return scan(limit);
    }

    /** Returns the index after the byte that led to {@link #state}. */
    public int position() {
        return position;
    }

    /** Returns the accepting state just found or, once {@link #next} has failed at the block's end, the last state. */
    public int state() {
        return state;
    }

    private boolean readLog(int limit) {
        int[] log = block.log;
        while (nextEntry < block.logSize && log[nextEntry] <= limit) {
            int entry = nextEntry;
            nextEntry += UnitBlock.ENTRY;
            unit = unit == lastCarrier ? unit : block.units.carrier(unit, log[entry]);
            if (log[entry + 1] == unit) {
                position = log[entry];
                state = log[entry + 2];
                return true;
            }
        }
        return false;
    }

    private boolean scan(int limit) {
        Automaton automaton = block.aggregation.automaton();
        byte[] data = block.data;
        int firstAccepting = automaton.firstAccepting();
        int current = state;
        for (int at = position; at < limit; at++) {
            current = automaton.step(current, data[at]);
            if (current >= firstAccepting) {
                position = at + 1;
                state = current;
                return true;
            }
        }
        position = Math.max(position, limit);
        state = current;
        return false;
    }
}
