package dev.weir.matcher.regex;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Node;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The bytes that a search looks at, and the tests on them that involve no choice. */
final class Subject {
    private static final Node.Anchor[] ANCHORS = Node.Anchor.values();
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    byte[] data = {};
    int from;
    int to;
    int searchStart;

    // The latest run that was followed to its end. Retries enter the same one again and again.
    private int knownSet;
    private int knownFrom;
    private int knownEnd;

    void forgetRun() {
        knownEnd = -1;
    }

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
        return ignoreCase ? equalIgnoringCase(earlier, position, length) : equal(earlier, position, length);
    }

    /** Captures are mostly short, and a call of {@code Arrays.equals} costs more than comparing them does. */
    boolean equal(int one, int other, int length) {
        return length < Long.BYTES ? equalBytes(one, other, length) : equalWords(one, other, length - Long.BYTES);
    }

    private boolean equalBytes(int one, int other, int length) {
        int same = 0;
        while (same < length && data[one + same] == data[other + same]) {
            same++;
        }
        return same == length;
    }

    private boolean equalWords(int one, int other, int last) {
        for (int at = 0; at < last; at += Long.BYTES) {
            if (word(one + at) != word(other + at)) {
                return false;
            }
        }
        return word(one + last) == word(other + last);
    }

    private long word(int position) {
        return (long) WORDS.get(data, position);
    }

    boolean equalIgnoringCase(int one, int other, int length) {
        for (int i = 0; i < length; i++) {
            if (!FoldedBytes.equalIgnoringCase(data[one + i], data[other + i])) {
                return false;
            }
        }
        return true;
    }

    boolean passes(boolean[] sets, int guard, int position) {
        return position == to || sets[guard + (data[position] & 0xFF)];
    }

    /** Returns the last position, from {@code most} down, that passes a guard, or one less than {@code least}. */
    int lastPassing(boolean[] sets, int guard, int most, int least) {
        int end = most;
        while (end >= least && !passes(sets, guard, end)) {
            end--;
        }
        return end;
    }

    /** Returns the first position that passes a guard or ends the run of a set's bytes, or the limit. */
    int firstPassing(boolean[] sets, int set, int guard, int position, int limit) {
        byte[] bytes = data;
        int end = position;
        while (end < limit && !sets[guard + (bytes[end] & 0xFF)] && sets[set + (bytes[end] & 0xFF)]) {
            end++;
        }
        return end;
    }

    /** {@link #runEnd} with no limit. */
    int wholeRunEnd(boolean[] sets, int set, int position) {
        if (set != knownSet || position > knownEnd || runEnd(sets, set, position, knownFrom) < knownFrom) {
            knownSet = set;
            knownEnd = runEnd(sets, set, position, to);
        }
        knownFrom = position;
        return knownEnd;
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
