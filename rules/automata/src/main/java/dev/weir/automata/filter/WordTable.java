package dev.weir.automata.filter;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.table.IntList;
import dev.weir.automata.table.Table;
import dev.weir.automata.table.TableReader;
import dev.weir.automata.table.TableWriter;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The bytes of every segment that is a word; any other segment has length 0 here. A byte is a value under a mask, which
 * says all there is to say of a literal or a letter in either case. Only other words need their sets as well.
 *
 * @param start for each segment, and one more, where it starts in {@code values} and {@code masks}
 * @param setsStart for each segment, where its entries in {@code setAt} start, or {@link #NO_SETS}
 * @param setAt for each byte of a word that needs them, where its set starts in {@code sets}
 * @param sets four longs of membership bits for each distinct set
 */
@SuppressWarnings("ArrayRecordComponent")
public record WordTable(int[] start, byte[] values, byte[] masks, int[] setsStart, int[] setAt, long[] sets)
        implements Table {
    public static final int NO_SETS = -1;

    private static final int LONGS_PER_SET = ByteSet.ALPHABET / Long.SIZE;
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** Makes the table from one list of sets, perhaps empty, for each segment. */
    public static WordTable of(List<List<ByteSet>> words) {
        int[] start = new int[words.size() + 1];
        Arrays.setAll(start, i -> i == 0 ? 0 : start[i - 1] + words.get(i - 1).size());
        byte[] values = new byte[start[words.size()]];
        byte[] masks = new byte[values.length];
        int[] setsStart = new int[words.size()];
        Map<ByteSet, Integer> places = new LinkedHashMap<>();
        IntList setAt = new IntList();
        for (int segment = 0; segment < words.size(); segment++) {
            boolean exact = fill(words.get(segment), values, masks, start[segment]);
            setsStart[segment] = exact ? NO_SETS : setAt.size();
            for (ByteSet set : exact ? List.<ByteSet>of() : words.get(segment)) {
                setAt.add(places.computeIfAbsent(set, unused -> places.size() * LONGS_PER_SET));
            }
        }
        long[] sets = new long[places.size() * LONGS_PER_SET];
        places.forEach((set, place) -> {
            for (int i = 0; i < LONGS_PER_SET; i++) {
                sets[place + i] = set.word(i);
            }
        });
        return new WordTable(start, values, masks, setsStart, setAt.toArray(), sets);
    }

    public static WordTable readFrom(TableReader in) {
        return new WordTable(in.ints(), in.bytes(), in.bytes(), in.ints(), in.ints(), in.longs());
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
        long differing = 0;
        if (length >= Long.BYTES) {
            differing = differences(first + length - Long.BYTES, data, at + length - Long.BYTES);
            for (int i = 0; i < length - Long.BYTES && differing == 0; i += Long.BYTES) {
                differing = differences(first + i, data, at + i);
            }
        } else {
            for (int i = 0; i < length && differing == 0; i++) {
                differing = (data[at + i] & masks[first + i]) ^ values[first + i];
            }
        }
        return differing == 0 && (setsStart[segment] == NO_SETS || isInSets(segment, data, at));
    }

    /** Returns the set of each of a word's bytes, for a backend that would rather find it with an automaton. */
    public List<ByteSet> sets(int segment) {
        return IntStream.range(0, length(segment))
                .mapToObj(index -> ByteSet.where(value -> takes(segment, index, (byte) value)))
                .toList();
    }

    @Override
    public void writeTo(TableWriter out) throws IOException {
        out.ints(start);
        out.bytes(values);
        out.bytes(masks);
        out.ints(setsStart);
        out.ints(setAt);
        out.longs(sets);
    }

    @Override
    public long bytes() {
        return (long) Integer.BYTES * (start.length + setsStart.length + setAt.length)
                + values.length
                + masks.length
                + (long) Long.BYTES * sets.length;
    }

    /** Returns the bits on which all members agree. */
    private static int fixedBits(ByteSet set) {
        int first = set.next(0);
        int differing = 0;
        for (int value = first; value >= 0; value = set.next(value + 1)) {
            differing |= value ^ first;
        }
        return ~differing & 0xFF;
    }

    /** Writes a word's values and masks, and tells whether they say all that its sets do. */
    private static boolean fill(List<ByteSet> word, byte[] values, byte[] masks, int first) {
        boolean exact = true;
        for (int i = 0; i < word.size(); i++) {
            int mask = fixedBits(word.get(i));
            masks[first + i] = (byte) mask;
            values[first + i] = (byte) (word.get(i).next(0) & mask);
            exact &= word.get(i).size() == ByteSet.ALPHABET >>> Integer.bitCount(mask);
        }
        return exact;
    }

    private long differences(int place, byte[] data, int at) {
        return ((long) LONG.get(data, at) & (long) LONG.get(masks, place)) ^ (long) LONG.get(values, place);
    }

    private boolean isInSets(int segment, byte[] data, int at) {
        for (int i = 0; i < length(segment); i++) {
            if (!takes(segment, i, data[at + i])) {
                return false;
            }
        }
        return true;
    }

    private boolean takes(int segment, int index, byte value) {
        if (setsStart[segment] == NO_SETS) {
            return (value & masks[start[segment] + index]) == values[start[segment] + index];
        }
        return (sets[setAt[setsStart[segment] + index] + (value & 0xFF) / Long.SIZE] >>> value & 1) != 0;
    }
}
