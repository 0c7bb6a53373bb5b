package dev.weir.automata.nfa;

import dev.weir.automata.table.Table;
import dev.weir.automata.table.TableReader;
import dev.weir.automata.table.TableWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;

/**
 * An {@link Nfa} as rows of bits, one bit a position, to be stepped with shifts and masks in time linear in the input.
 *
 * @param words the longs in a row
 * @param classOf the class of each byte value, unsigned
 * @param takes a row for each class, and a last one for the end symbol: the positions that take it
 * @param masks the rows named by this class's constants
 * @param jumpStart for each position, and one more, where its entries in {@code jumps} start
 * @param jumps pairs of (word, bits): what a position enables besides itself and the next one
 */
@SuppressWarnings("ArrayRecordComponent")
public record BitNfa(int words, byte[] classOf, long[] takes, long[] masks, int[] jumpStart, long[] jumps)
        implements Table {
    public static final int INITIAL = 0;
    public static final int FLOATING = 1;
    public static final int ACCEPTING = 2;
    /** Positions that enable the next one. */
    public static final int STEPPING = 3;
    /** Positions that enable themselves. */
    public static final int LOOPING = 4;
    /** Positions that have jumps. */
    public static final int JUMPING = 5;
    /** Positions that, once enabled, accept after every byte for ever. */
    public static final int ENDLESS = 6;

    private static final int MASK_ROWS = 7;

    public static BitNfa of(Nfa nfa) {
        int words = Math.max(1, (nfa.size() + Long.SIZE - 1) / Long.SIZE);
        ByteClasses classes = ByteClasses.of(new LinkedHashSet<>(nfa.sets()));
        long[] takes = new long[(classes.count() + 1) * words];
        long[] masks = new long[MASK_ROWS * words];
        int[] jumpStart = new int[nfa.size() + 1];
        List<Long> jumps = new ArrayList<>();
        for (int position = 0; position < nfa.size(); position++) {
            for (int byteClass : classes.within(nfa.sets().get(position))) {
                set(takes, byteClass * words, position);
            }
            if (nfa.takesEnd().get(position)) {
                set(takes, classes.count() * words, position);
            }
            addMoves(nfa, position, masks, jumps);
            jumpStart[position + 1] = jumps.size();
        }
        Arrays.stream(nfa.initial()).forEach(position -> set(masks, INITIAL * words, position));
        Arrays.stream(nfa.floating()).forEach(position -> set(masks, FLOATING * words, position));
        nfa.accepting().stream().forEach(position -> set(masks, ACCEPTING * words, position));
        long[] flatJumps = jumps.stream().mapToLong(Long::longValue).toArray();
        return new BitNfa(words, classes.classOf(), takes, masks, jumpStart, flatJumps);
    }

    public static BitNfa readFrom(TableReader in) {
        return new BitNfa(in.number(), in.bytes(), in.longs(), in.longs(), in.ints(), in.longs());
    }

    /** Returns the class that stands for the end of the input. */
    public int endClass() {
        return takes.length / words - 1;
    }

    public int positions() {
        return jumpStart.length - 1;
    }

    @Override
    public void writeTo(TableWriter out) throws IOException {
        out.number(words);
        out.bytes(classOf);
        out.longs(takes);
        out.longs(masks);
        out.ints(jumpStart);
        out.longs(jumps);
    }

    @Override
    public long bytes() {
        return classOf.length
                + (long) Long.BYTES * (takes.length + masks.length + jumps.length)
                + (long) Integer.BYTES * jumpStart.length;
    }

    private static void addMoves(Nfa nfa, int position, long[] masks, List<Long> jumps) {
        int words = masks.length / MASK_ROWS;
        long lastWord = -1;
        for (int target : nfa.follow()[position]) {
            if (target == position + 1) {
                set(masks, STEPPING * words, position);
            } else if (target == position) {
                set(masks, LOOPING * words, position);
                if (nfa.accepting().get(position) && nfa.sets().get(position).isAll()) {
                    set(masks, ENDLESS * words, position);
                }
            } else {
                set(masks, JUMPING * words, position);
                if (target / Long.SIZE != lastWord) {
                    lastWord = target / Long.SIZE;
                    jumps.add(lastWord);
                    jumps.add(0L);
                }
                jumps.set(jumps.size() - 1, jumps.get(jumps.size() - 1) | 1L << target);
            }
        }
    }

    private static void set(long[] rows, int row, int position) {
        rows[row + position / Long.SIZE] |= 1L << position;
    }
}
