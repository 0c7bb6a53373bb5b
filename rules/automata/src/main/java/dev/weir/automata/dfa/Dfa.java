package dev.weir.automata.dfa;

import dev.weir.automata.table.TableReader;
import dev.weir.automata.table.TableWriter;
import java.io.IOException;
import java.io.Serializable;

/**
 * A deterministic automaton for several patterns. A state is the offset of its row in {@code next}, so a step is
 * {@code next[state + (classOf[b] & 0xFF)]}. After its byte classes, a row has a column for the end symbol and one that
 * points into {@code accepts}.
 *
 * <p>State {@link #IDLE} has no match under way. A scan that starts there in mid-input finds exactly the matches that
 * begin after that point, which is what lets blocks be scanned apart.
 *
 * @param classOf the class of each byte value, unsigned
 * @param classes how many byte classes there are; also the column of the end symbol
 * @param start the state at the start of the input
 * @param firstAccepting the states from this one on accept
 * @param accepts lists of the labels of the patterns that end in a state, each after its length
 */
@SuppressWarnings("ArrayRecordComponent")
public record Dfa(byte[] classOf, int classes, int[] next, int start, int firstAccepting, int[] accepts)
        implements Automaton, Serializable {
    public static final int IDLE = 0;

    static final int EXTRA_COLUMNS = 2;

    public static Dfa readFrom(TableReader in) {
        return new Dfa(in.bytes(), in.number(), in.ints(), in.number(), in.number(), in.ints());
    }

    public int rowLength() {
        return classes + EXTRA_COLUMNS;
    }

    @Override
    public int states() {
        return next.length / rowLength();
    }

    @Override
    public int[] allStates() {
        int[] states = new int[states()];
        for (int row = 0; row < states.length; row++) {
            states[row] = row * rowLength();
        }
        return states;
    }

    @Override
    public int step(int state, byte value) {
        return next[state + (classOf[value & 0xFF] & 0xFF)];
    }

    @Override
    public int stepEnd(int state) {
        return next[state + classes];
    }

    @Override
    public int acceptList(int state) {
        return next[state + classes + 1];
    }

    @Override
    public boolean isAnchored() {
        for (int column = 0; column < classes; column++) {
            if (next[IDLE + column] != IDLE) {
                return false;
            }
        }
        return true;
    }

    /** Returns the same automaton with each label {@code i} replaced by {@code labels[i]}. */
    public Dfa relabel(int[] labels) {
        int[] renamed = accepts.clone();
        for (int list = 0; list < accepts.length; list += accepts[list] + 1) {
            for (int i = list + 1; i <= list + accepts[list]; i++) {
                renamed[i] = labels[accepts[i]];
            }
        }
        return new Dfa(classOf, classes, next, start, firstAccepting, renamed);
    }

    @Override
    public void writeTo(TableWriter out) throws IOException {
        out.bytes(classOf);
        out.number(classes);
        out.ints(next);
        out.number(start);
        out.number(firstAccepting);
        out.ints(accepts);
    }

    @Override
    public long bytes() {
        return classOf.length + (long) Integer.BYTES * (next.length + accepts.length);
    }
}
