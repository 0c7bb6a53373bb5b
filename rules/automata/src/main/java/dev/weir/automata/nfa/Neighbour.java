package dev.weir.automata.nfa;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What stands on one side of a place in the input, as far as an anchor can tell. */
public enum Neighbour {
    WORD(ByteSet.WORD),
    NEWLINE(ByteSet.NEWLINE),
    OTHER(ByteSet.WORD.union(ByteSet.NEWLINE).complement()),
    /** A newline guessed to be the last byte; only the edge may follow it. */
    FINAL_NEWLINE(ByteSet.NEWLINE),
    /** The start or the end of the input. */
    EDGE(ByteSet.NONE);

    /** The kinds that share out the byte values. */
    static final List<Neighbour> OF_BYTES = List.of(WORD, NEWLINE, OTHER);

    private final ByteSet bytes;

    Neighbour(ByteSet bytes) {
        this.bytes = bytes;
    }

    ByteSet bytes() {
        return bytes;
    }

    /** Returns the kind of every byte in the set, or null if they differ. */
    public static @Nullable Neighbour of(ByteSet set) {
        for (Neighbour kind : OF_BYTES) {
            if (kind.bytes.containsAll(set)) {
                return kind;
            }
        }
        return null;
    }

    static boolean holds(Node.Anchor anchor, Neighbour before, Neighbour after) {
        return switch (anchor) {
            case START, SEARCH_START -> before == EDGE;
            case LINE_START -> before == EDGE || (before == NEWLINE && after != EDGE);
            case END -> after == EDGE;
            case END_OR_FINAL_NEWLINE -> after == EDGE || after == FINAL_NEWLINE;
            case LINE_END -> after == EDGE || after == FINAL_NEWLINE || after == NEWLINE;
            case WORD_BOUNDARY -> (before == WORD) != (after == WORD);
            case NOT_WORD_BOUNDARY -> (before == WORD) == (after == WORD);
        };
    }
}
