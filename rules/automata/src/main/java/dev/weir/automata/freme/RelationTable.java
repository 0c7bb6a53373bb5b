package dev.weir.automata.freme;

import dev.weir.automata.filter.Word;
import dev.weir.automata.nfa.BitNfa;
import dev.weir.automata.table.Table;
import dev.weir.automata.table.TableReader;
import dev.weir.automata.table.TableWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How segments add up to patterns. Chains that begin alike share their rows and links, so the table is a tree.
 *
 * <p>When a segment ends, each of its <em>rows</em> asks a link whether it allows the place where the segment began. If
 * so, the row's <em>actions</em> are taken: an action {@code a >= 0} enters link {@code a} at the segment's end, and
 * any other reports pattern {@code ~a}. A bridge may have actions too, all reports, taken wherever it accepts.
 *
 * @param rowStart for each segment, and one more, where its rows start
 * @param rows triples of (link, first action, end of actions); a link is the offset of its entry in {@code links}
 * @param links {@link #LINK_LENGTH} ints for each link, at the offsets that this class names
 * @param lateness for each pattern, how many symbols after its end it is reported
 * @param bridges the distinct automata of the bridges
 */
@SuppressWarnings("ArrayRecordComponent")
public record RelationTable(
        int[] rowStart, int[] rows, int[] actions, int[] links, byte[] lateness, List<BitNfa> bridges)
        implements Table {
    public static final int ROW_LENGTH = 3;

    public static final int KIND = 0;
    /** A gap's least length. For a bridge, 0 if it can be empty and else 1. */
    public static final int MIN = 1;
    /** A gap's greatest length, or {@link Node#UNBOUNDED}. */
    public static final int MAX = 2;
    /** A bridge's index in {@link #bridges}. */
    public static final int AUTOMATON = 2;

    public static final int FIRST_ACTION = 3;
    public static final int END_OF_ACTIONS = 4;
    /** 1 if the link lies on a chain that is anchored; see {@link Word#TETHERED}. */
    public static final int TETHERED = 5;

    public static final int LINK_LENGTH = 6;

    /** The kind of a gap from the start of the stream, which needs no state. */
    public static final int FROM_START = 0;

    public static final int GAP = 1;
    public static final int BRIDGE = 2;

    public static RelationTable readFrom(TableReader in) {
        List<BitNfa> bridges = new ArrayList<>();
        for (int left = in.count(1); left > 0; left--) {
            bridges.add(BitNfa.readFrom(in));
        }
        return new RelationTable(in.ints(), in.ints(), in.ints(), in.ints(), in.bytes(), bridges);
    }

    /** Returns a link's automaton, or null if it is a gap. */
    public @Nullable BitNfa bridgeOf(int link) {
        return links[link + KIND] == BRIDGE ? bridges.get(links[link + AUTOMATON]) : null;
    }

    @Override
    public void writeTo(TableWriter out) throws IOException {
        out.tables(bridges);
        out.ints(rowStart);
        out.ints(rows);
        out.ints(actions);
        out.ints(links);
        out.bytes(lateness);
    }

    @Override
    public long bytes() {
        return (long) Integer.BYTES * (rowStart.length + rows.length + actions.length + links.length)
                + lateness.length
                + Table.bytesOf(bridges);
    }
}
