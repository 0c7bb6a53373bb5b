package dev.weir.gpu.tables;

import dev.weir.automata.d2fa.D2fa;
import dev.weir.automata.dfa.Automaton;
import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.table.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** One DFA in one of the three formats, and the codes by which a device knows its states. */
final class DeviceDfa {
    private final Automaton dfa;
    private final int format;
    /** The CPU's states, rising. A state's index here is its rank. */
    private final int[] states;

    private final int[] numberOfRank;
    private final int[] rankOfNumber;
    /** By rank, for the compressed formats: the bytes that a state stores, and its default's rank. */
    private final byte[][] stored;

    private final int[] defaults;

    DeviceDfa(Automaton dfa, int format) {
        this.dfa = dfa;
        this.format = format;
        states = dfa.allStates();
        stored = new byte[states.length][];
        defaults = new int[states.length];
        if (format != Layout.UNCOMPRESSED) {
            findDefaults(dfa instanceof Dfa plain ? D2fa.of(plain) : (D2fa) dfa);
        }
        // The sort is stable and the idle state stores every byte, so it stays first.
        rankOfNumber = IntStream.range(0, states.length)
                .boxed()
                .sorted(Comparator.comparingInt(rank -> format == Layout.ENHANCED ? -widthOf(rank) : 0))
                .mapToInt(Integer::intValue)
                .toArray();
        numberOfRank = new int[states.length];
        for (int number = 0; number < states.length; number++) {
            numberOfRank[rankOfNumber[number]] = number;
        }
    }

    int codeOf(int state) {
        return numberOfRank[Arrays.binarySearch(states, state)] << 1 | (state >= dfa.firstAccepting() ? 1 : 0);
    }

    int stateOf(int code) {
        return states[rankOfNumber[code >> 1]];
    }

    /** Appends the tables, and fills in the DFA's fields, which start at a place. */
    void writeTo(TableBuffer out, int fields) throws TooLargeException {
        out.set(fields + Layout.D_ANCHORED, dfa.isAnchored() ? 1 : 0);
        out.set(fields + Layout.D_LABELS, out.add(dfa.accepts()));
        out.set(fields + Layout.D_LABEL_LISTS, out.add(byNumber(rank -> dfa.acceptList(states[rank]))));
        if (format == Layout.UNCOMPRESSED) {
            writeRows(out, fields, states.length);
            return;
        }
        out.set(fields + Layout.D_DEFAULTS, out.add(byNumber(rank -> numberOfRank[defaults[rank]])));
        if (format == Layout.COMPRESSED) {
            writeCompressed(out, fields);
        } else {
            writeEnhanced(out, fields);
        }
    }

    private void findDefaults(D2fa compressed) {
        int[] entries = compressed.allStates();
        byte[] values = new byte[Layout.ALPHABET];
        for (int rank = 0; rank < entries.length; rank++) {
            int count = 0;
            for (int value = 0; value < Layout.ALPHABET; value++) {
                if (compressed.visits(entries[rank], (byte) value) == 1) {
                    values[count++] = (byte) value;
                }
            }
            stored[rank] = Arrays.copyOf(values, count);
            defaults[rank] = Arrays.binarySearch(entries, compressed.defaultOf(entries[rank]));
        }
    }

    private int widthOf(int rank) {
        int count = stored[rank].length;
        return count <= Layout.NARROW ? Layout.NARROW : count <= Layout.WIDE ? Layout.WIDE : Layout.ALPHABET;
    }

    private int[] byNumber(IntUnaryOperator ofRank) {
        return Arrays.stream(rankOfNumber).map(ofRank).toArray();
    }

    private void writeRows(TableBuffer out, int fields, int count) throws TooLargeException {
        int rows = out.reserve((long) count * Layout.ALPHABET);
        out.set(fields + Layout.D_ROWS, rows);
        int[] codeOfClass = new int[dfa.classes()];
        for (int number = 0; number < count; number++) {
            Arrays.fill(codeOfClass, -1);
            for (int value = 0; value < Layout.ALPHABET; value++) {
                int byteClass = dfa.classOf()[value] & 0xFF;
                if (codeOfClass[byteClass] < 0) {
                    codeOfClass[byteClass] = codeOf(dfa.step(states[rankOfNumber[number]], (byte) value));
                }
                out.set(rows + number * Layout.ALPHABET + value, codeOfClass[byteClass]);
            }
        }
    }

    private void writeCompressed(TableBuffer out, int fields) throws TooLargeException {
        IntList labelled = new IntList();
        int[] offsets = new int[states.length + 1];
        for (int rank = 0; rank < states.length; rank++) {
            for (byte value : stored[rank]) {
                labelled.add(transition(rank, value));
            }
            offsets[rank + 1] = labelled.size();
            out.require(labelled.size());
        }
        out.set(fields + Layout.D_OFFSETS, out.add(offsets));
        out.set(fields + Layout.D_LABELLED, out.add(labelled.toArray()));
    }

    private void writeEnhanced(TableBuffer out, int fields) throws TooLargeException {
        int firstWide = countWiderThan(Layout.WIDE);
        out.set(fields + Layout.D_FIRST_WIDE, firstWide);
        out.set(fields + Layout.D_FIRST_NARROW, countWiderThan(Layout.NARROW));
        writeRows(out, fields, firstWide);
        IntList labelled = new IntList();
        for (int number = firstWide; number < states.length; number++) {
            int rank = rankOfNumber[number];
            for (int i = 0; i < widthOf(rank); i++) {
                // Any true transition will do as padding.
                labelled.add(transition(rank, i < stored[rank].length ? stored[rank][i] : 0));
            }
        }
        // Whole cache lines, on a line's boundary.
        out.reserve(-out.size() & Layout.LINE_INTS - 1);
        out.set(fields + Layout.D_LABELLED, out.add(labelled.toArray()));
        out.reserve(-out.size() & Layout.LINE_INTS - 1);
    }

    private int countWiderThan(int width) {
        return (int) IntStream.range(0, states.length)
                .filter(rank -> widthOf(rank) > width)
                .count();
    }

    private int transition(int rank, byte value) {
        return value << Layout.CODE_BITS | codeOf(dfa.step(states[rank], value));
    }
}
