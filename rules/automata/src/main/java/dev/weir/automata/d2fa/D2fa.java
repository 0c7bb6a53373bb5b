package dev.weir.automata.d2fa;

import dev.weir.automata.dfa.Automaton;
import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.table.IntList;
import dev.weir.automata.table.TableReader;
import dev.weir.automata.table.TableWriter;
import java.io.IOException;

/**
 * A delayed-input DFA. A state is the offset of its entry in {@code entries}:
 *
 * <pre>
 * default state | accept list | a bit for each column that the state stores | the stored targets, in column order
 * </pre>
 *
 * <p>A state that is its own default stores every column.
 */
@SuppressWarnings("ArrayRecordComponent")
public record D2fa(byte[] classOf, int classes, int[] entries, int start, int firstAccepting, int[] accepts)
        implements Automaton {
    static final int ACCEPT_LIST = 1;
    static final int BITMAP = 2;

    /** Compresses a DFA, in time linear in the size of its table. */
    public static D2fa of(Dfa dfa) {
        return new D2faBuilder(dfa).build();
    }

    public static D2fa readFrom(TableReader in) {
        return new D2fa(in.bytes(), in.number(), in.ints(), in.number(), in.number(), in.ints());
    }

    /** Returns how many ints stand before an entry's targets. The end symbol has a column after the byte classes. */
    static int headerLength(int classes) {
        return BITMAP + classes / Integer.SIZE + 1;
    }

    @Override
    public int step(int state, byte value) {
        return target(state, classOf[value & 0xFF] & 0xFF);
    }

    @Override
    public int stepEnd(int state) {
        return target(state, classes);
    }

    /** Returns the state that is asked for the transitions which this one does not store. */
    public int defaultOf(int state) {
        return entries[state];
    }

    /** Returns how many states a step on this byte visits. */
    public int visits(int state, byte value) {
        int visits = 1;
        for (int owner = state; !stores(owner, classOf[value & 0xFF] & 0xFF); owner = entries[owner]) {
            visits++;
        }
        return visits;
    }

    private int target(int state, int column) {
        int owner = state;
        while (!stores(owner, column)) {
            owner = entries[owner];
        }
        int targets = owner + headerLength(classes);
        if (entries[owner] == owner) {
            return entries[targets + column];
        }
        int word = owner + BITMAP + column / Integer.SIZE;
        int rank = Integer.bitCount(entries[word] & ~(-1 << column));
        for (int earlier = owner + BITMAP; earlier < word; earlier++) {
            rank += Integer.bitCount(entries[earlier]);
        }
        return entries[targets + rank];
    }

    private boolean stores(int state, int column) {
        return (entries[state + BITMAP + column / Integer.SIZE] >>> column & 1) != 0;
    }

    @Override
    public int acceptList(int state) {
        return entries[state + ACCEPT_LIST];
    }

    @Override
    public int states() {
        return allStates().length;
    }

    @Override
    public int[] allStates() {
        IntList states = new IntList();
        int header = headerLength(classes);
        int state = 0;
        while (state < entries.length) {
            states.add(state);
            int stored = 0;
            for (int word = state + BITMAP; word < state + header; word++) {
                stored += Integer.bitCount(entries[word]);
            }
            state += header + stored;
        }
        return states.toArray();
    }

    @Override
    public boolean isAnchored() {
        for (int column = 0; column < classes; column++) {
            if (target(Dfa.IDLE, column) != Dfa.IDLE) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void writeTo(TableWriter out) throws IOException {
        out.bytes(classOf);
        out.number(classes);
        out.ints(entries);
        out.number(start);
        out.number(firstAccepting);
        out.ints(accepts);
    }

    @Override
    public long bytes() {
        return classOf.length + (long) Integer.BYTES * (entries.length + accepts.length);
    }
}
