package dev.weir.automata.filter;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Node;
import dev.weir.automata.table.IntList;
import dev.weir.automata.table.Table;
import dev.weir.automata.table.TableReader;
import dev.weir.automata.table.TableWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The byte sets of every segment that is a word; any other segment has length 0 here.
 *
 * @param start for each segment, and one more, where its entries in {@code setAt} start
 * @param setAt for each byte of each word, where its set starts in {@code sets}
 * @param sets four longs of membership bits for each distinct set
 */
@SuppressWarnings("ArrayRecordComponent")
public record WordTable(int[] start, int[] setAt, long[] sets) implements Table {
    private static final int LONGS_PER_SET = ByteSet.ALPHABET / Long.SIZE;

    /** Makes the table from one list of sets, perhaps empty, for each segment. */
    public static WordTable of(List<List<ByteSet>> words) {
        Map<ByteSet, Integer> places = new LinkedHashMap<>();
        int[] start = new int[words.size() + 1];
        IntList setAt = new IntList();
        for (int segment = 0; segment < words.size(); segment++) {
            for (ByteSet set : words.get(segment)) {
                setAt.add(places.computeIfAbsent(set, unused -> places.size() * LONGS_PER_SET));
            }
            start[segment + 1] = setAt.size();
        }
        long[] sets = new long[places.size() * LONGS_PER_SET];
        places.forEach((set, place) -> {
            for (int i = 0; i < LONGS_PER_SET; i++) {
                sets[place + i] = set.word(i);
            }
        });
        return new WordTable(start, setAt.toArray(), sets);
    }

    public static WordTable readFrom(TableReader in) {
        return new WordTable(in.ints(), in.ints(), in.longs());
    }

    public int segments() {
        return start.length - 1;
    }

    public int length(int segment) {
        return start[segment + 1] - start[segment];
    }

    /** Tells whether a word stands at {@code at}; the array must hold its whole length. */
    public boolean matches(int segment, byte[] data, int at) {
        int first = start[segment];
        int length = start[segment + 1] - first;
        for (int i = 0; i < length; i++) {
            if (!takes(first + i, data[at + i] & 0xFF)) {
                return false;
            }
        }
        return true;
    }

    /** Returns a word as a pattern, for a backend that would rather find it with an automaton. */
    public Node pattern(int segment) {
        List<Node> items = new ArrayList<>();
        for (int place = start[segment]; place < start[segment + 1]; place++) {
            ByteSet set = ByteSet.NONE;
            for (int value = 0; value < ByteSet.ALPHABET; value++) {
                set = takes(place, value) ? set.union(ByteSet.of(value)) : set;
            }
            items.add(new Node.OneByte(set));
        }
        return Node.sequence(items);
    }

    @Override
    public void writeTo(TableWriter out) throws IOException {
        out.ints(start);
        out.ints(setAt);
        out.longs(sets);
    }

    @Override
    public long bytes() {
        return (long) Integer.BYTES * (start.length + setAt.length) + (long) Long.BYTES * sets.length;
    }

    private boolean takes(int place, int value) {
        return (sets[setAt[place] + (value >>> 6)] >>> value & 1) != 0;
    }
}
