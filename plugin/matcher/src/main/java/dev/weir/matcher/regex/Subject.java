package dev.weir.matcher.regex;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Node;
import java.util.Arrays;

/** The bytes that a search looks at, and the tests on them that involve no choice. */
final class Subject {
    private static final Node.Anchor[] ANCHORS = Node.Anchor.values();

    byte[] data = {};
    int from;
    int to;
    int searchStart;

    boolean holds(int anchor, int position) {
        return switch (ANCHORS[anchor]) {
            case START -> position == from;
            case SEARCH_START -> position == searchStart;
            case LINE_START -> position == from || (position < to && data[position - 1] == '\n');
            case END -> position == to;
            case END_OR_FINAL_NEWLINE -> position == to || (position == to - 1 && data[position] == '\n');
            case LINE_END -> position == to || data[position] == '\n';
            case WORD_BOUNDARY -> isWord(position - 1) != isWord(position);
            case NOT_WORD_BOUNDARY -> isWord(position - 1) == isWord(position);
        };
    }

    private boolean isWord(int position) {
        return position >= from && position < to && ByteSet.WORD.contains(data[position]);
    }

    /** Tells whether the bytes at a position repeat an earlier stretch. */
    boolean repeats(int earlier, int length, int position, boolean ignoreCase) {
        if (length > to - position) {
            return false;
        }
        if (!ignoreCase) {
            return Arrays.equals(data, earlier, earlier + length, data, position, position + length);
        }
        for (int i = 0; i < length; i++) {
            if (!FoldedBytes.equalIgnoringCase(data[earlier + i], data[position + i])) {
                return false;
            }
        }
        return true;
    }

    boolean passes(boolean[] sets, int guard, int position) {
        return position == to || sets[guard + (data[position] & 0xFF)];
    }

    /** Returns the end of the run of a set's bytes that starts at a position, or the limit. */
    int runEnd(boolean[] sets, int set, int position, int limit) {
        if (set == Assembler.ANY) {
            return limit;
        }
        byte[] bytes = data;
        int end = position;
        while (end < limit && sets[set + (bytes[end] & 0xFF)]) {
            end++;
        }
        return end;
    }
}
