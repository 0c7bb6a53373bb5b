package dev.weir.matcher.cpu;

import java.util.Arrays;

/** A list of (end, number) pairs, each packed in a long so that they sort by end. Ends count from a block's start. */
final class Hits {
    private static final long[] NONE = {};
    private static final int MIN_CAPACITY = 16;
    /** Past this many moves for each pair, the list was not nearly sorted after all. */
    private static final int MOVES_PER_PAIR = 16;

    private long[] pairs = NONE;
    private int size;

    static int end(long pair) {
        return (int) (pair >> Integer.SIZE);
    }

    static int number(long pair) {
        return (int) pair;
    }

    int size() {
        return size;
    }

    long get(int index) {
        return pairs[index];
    }

    void clear() {
        size = 0;
    }

    void add(int end, int number) {
        if (size == pairs.length) {
            reserve(1);
        }
        pairs[size++] = (long) end << Integer.SIZE | number;
    }

    /** Sorts the list, given that it is sorted before {@code mark} and, as a rule, nearly so from there on. */
    void settle(int mark) {
        if (mark < size) {
            sortFrom(mark);
            if (mark > 0 && pairs[mark - 1] > pairs[mark]) {
                mergeAt(mark);
            }
        }
    }

    private void sortFrom(int mark) {
        long[] all = pairs;
        long movesLeft = (long) MOVES_PER_PAIR * (size - mark);
        for (int i = mark + 1; i < size; i++) {
            long pair = all[i];
            if (all[i - 1] > pair) {
                int at = i;
                for (; at > mark && all[at - 1] > pair; at--) {
                    all[at] = all[at - 1];
                }
                all[at] = pair;
                movesLeft -= i - at;
                if (movesLeft < 0) {
                    Arrays.sort(all, mark, size);
                    return;
                }
            }
        }
    }

    /** Moves the second run out past the list's end, and merges from the back. */
    private void mergeAt(int mark) {
        int count = size - mark;
        reserve(count);
        long[] all = pairs;
        System.arraycopy(all, mark, all, size, count);
        int first = mark - 1;
        int to = size - 1;
        for (int second = size + count - 1; second >= size; ) {
            all[to--] = first >= 0 && all[first] > all[second] ? all[first--] : all[second--];
        }
    }

    private void reserve(int more) {
        if (size + more > pairs.length) {
            pairs = Arrays.copyOf(pairs, Math.max(MIN_CAPACITY, 2 * (size + more)));
        }
    }
}
