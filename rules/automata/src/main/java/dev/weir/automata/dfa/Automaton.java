package dev.weir.automata.dfa;

import dev.weir.automata.table.Table;
import java.util.Arrays;

/**
 * A deterministic automaton, however its transitions are stored. A state is a number that only its automaton can
 * read; the idle state is {@link Dfa#IDLE}.
 */
public interface Automaton extends Table {
    /** Returns the class of each byte value, unsigned. Bytes of one class lead to the same state. */
    byte[] classOf();

    int classes();

    /** Returns the state at the start of the input. */
    int start();

    /** Returns the least accepting state; all greater ones accept too. */
    int firstAccepting();

    /** Returns the lists of labels, each after its length. */
    int[] accepts();

    /** Returns how many states there are. */
    int states();

    /** Returns every state, in rising order. */
    int[] allStates();

    int step(int state, byte value);

    /** Steps on the end symbol. */
    int stepEnd(int state);

    /** Returns where in {@link #accepts} the state's list stands. */
    int acceptList(int state);

    /** Returns a copy of the labels of the patterns that end in a state. */
    default int[] labels(int state) {
        int list = acceptList(state);
        return Arrays.copyOfRange(accepts(), list + 1, list + 1 + accepts()[list]);
    }

    /** Tells whether nothing can match once the automaton is idle. */
    boolean isAnchored();
}
