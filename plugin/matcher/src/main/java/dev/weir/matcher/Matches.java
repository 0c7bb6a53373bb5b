package dev.weir.matcher;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A reusable list of (pattern, end offset), where the end offset is that of the first byte after the match. */
public final class Matches {
    private static final int INITIAL_CAPACITY = 64;
    private static final int DRAIN_SIZE = 4_096;

    private final @Nullable Consumer<Matches> drain;
    private int[] patterns = new int[INITIAL_CAPACITY];
    private long[] ends = new long[INITIAL_CAPACITY];
    private int size;

    /** Makes a list that grows to hold whatever is added. */
    public Matches() {
        drain = null;
    }

    /** Makes a list that, whenever it has grown long in the middle of a scan, is shown to {@code drain} and cleared. */
    public Matches(Consumer<Matches> drain) {
        this.drain = drain;
    }

    public int size() {
        return size;
    }

    public int pattern(int index) {
        return patterns[index];
    }

    public long end(int index) {
        return ends[index];
    }

    public void clear() {
        size = 0;
    }

    public void add(int pattern, long end) {
        if (size == patterns.length) {
            makeRoom();
        }
        patterns[size] = pattern;
        ends[size++] = end;
    }

    /** Adds a range of another list. */
    public void addAll(Matches other, int from, int to) {
        for (int i = from; i < to; i++) {
            add(other.patterns[i], other.ends[i]);
        }
    }

    /** Shows what is left to the drain, if there is one, and clears the list. */
    public void flush() {
        if (drain != null && size > 0) {
            drain.accept(this);
        }
        size = 0;
    }

    private void makeRoom() {
        if (drain != null && size >= DRAIN_SIZE) {
            flush();
        } else {
            patterns = Arrays.copyOf(patterns, 2 * size);
            ends = Arrays.copyOf(ends, 2 * size);
        }
    }
}
