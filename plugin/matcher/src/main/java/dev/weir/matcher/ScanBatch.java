package dev.weir.matcher;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A reusable list of jobs for {@link Scanner#submit}, and afterwards their matches. A job is a piece of a stream or a
 * whole input. Several jobs of one unit are consecutive pieces of its stream.
 */
public final class ScanBatch {
    private static final int INITIAL_CAPACITY = 16;

    private final Matches matches = new Matches();
    private Matcher[] matchers = new Matcher[INITIAL_CAPACITY];
    private @Nullable StateUnit[] units = new StateUnit[INITIAL_CAPACITY];
    private byte[][] arrays = new byte[INITIAL_CAPACITY][];
    private int[] starts = new int[INITIAL_CAPACITY];
    private int[] ends = new int[INITIAL_CAPACITY];
    private int[] matchEnds = new int[INITIAL_CAPACITY];
    private int size;
    private long bytes;

    /** Adds the next piece of a unit's stream, and returns the job's number. */
    public int add(StateUnit unit, byte[] data, int from, int to) {
        return add(unit.matcher(), unit, data, from, to);
    }

    /** Adds a complete input, and returns the job's number. */
    public int addWhole(Matcher matcher, byte[] data, int from, int to) {
        return add(matcher, null, data, from, to);
    }

    /** Forgets the jobs and their matches. */
    public void clear() {
        Arrays.fill(units, 0, size, null);
        size = 0;
        bytes = 0;
        matches.clear();
    }

    public int size() {
        return size;
    }

    /** Returns the total length of the jobs. */
    public long bytes() {
        return bytes;
    }

    public Matcher matcher(int job) {
        return matchers[job];
    }

    /** Returns null for a whole input. */
    public @Nullable StateUnit unit(int job) {
        return units[job];
    }

    public byte[] data(int job) {
        return arrays[job];
    }

    public int from(int job) {
        return starts[job];
    }

    public int to(int job) {
        return ends[job];
    }

    /** Returns the matches of all jobs, job after job. */
    public Matches matches() {
        return matches;
    }

    /** Returns the index of a job's first match. */
    public int firstMatch(int job) {
        return job == 0 ? 0 : matchEnds[job - 1];
    }

    /** Returns the index after a job's last match. */
    public int endMatch(int job) {
        return matchEnds[job];
    }

    /** For a backend, which calls it for each job in order: all of this job's matches have been added. */
    public void completeJob(int job) {
        matchEnds[job] = matches.size();
    }

    private int add(Matcher matcher, @Nullable StateUnit unit, byte[] data, int from, int to) {
        Objects.checkFromToIndex(from, to, data.length);
        if (size == starts.length) {
            grow();
        }
        matchers[size] = matcher;
        units[size] = unit;
        arrays[size] = data;
        starts[size] = from;
        ends[size] = to;
        bytes += to - from;
        return size++;
    }

    private void grow() {
        matchers = Arrays.copyOf(matchers, 2 * size);
        units = Arrays.copyOf(units, 2 * size);
        arrays = Arrays.copyOf(arrays, 2 * size);
        starts = Arrays.copyOf(starts, 2 * size);
        ends = Arrays.copyOf(ends, 2 * size);
        matchEnds = Arrays.copyOf(matchEnds, 2 * size);
    }
}
