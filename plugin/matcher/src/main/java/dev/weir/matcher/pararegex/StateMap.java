package dev.weir.matcher.pararegex;

import dev.weir.automata.dfa.Automaton;
import java.util.Arrays;

/** The state in which a stretch of input of any length ends, for each state in which it may begin. */
public final class StateMap {
    private final Automaton automaton;
    private final Units units = new Units();

    public StateMap(Automaton automaton) {
        this.automaton = automaton;
        units.start(automaton.allStates(), 0);
    }

    /** Takes the next bytes. Each costs one step for each unit that has not yet merged into another. */
    public void feed(byte[] data, int from, int to) {
        int at = from;
        while (at < to && units.liveCount() > 1) {
            units.step(automaton, data[at++], 0);
        }
        int state = units.state(units.live(0));
        while (at < to) {
            state = automaton.step(state, data[at++]);
        }
        units.move(units.live(0), state, 0);
    }

    /** Returns the last state for each of {@link Automaton#allStates}, or just one if they are all the same. */
    public int[] lastStates() {
        int[] last = new int[units.liveCount() == 1 ? 1 : automaton.states()];
        Arrays.setAll(last, unit -> units.state(units.carrier(unit, 0)));
        return last;
    }
}
