package dev.weir.matcher.pararegex;

import dev.weir.automata.dfa.Automaton;
import java.util.Arrays;

/** One block scanned from every state at once. It is reused from block to block, and grows to fit. */
public final class UnitBlock {
    /** A log entry is an end, a unit and its accepting state. */
    static final int ENTRY = 3;

    /** Two units stepped in turn cost much less than twice one, since their table loads overlap. */
    private static final int AFFORDABLE_UNITS = 2;

    /** Two units that stay apart are both followed for this many blocks after a wrong guess; else only the likely one. */
    private static final int BLOCKS_OF_DOUBT = 16;

    /** More units than that may take one step for this many bytes of the block, after their first. */
    private static final int BYTES_PER_MERGING_STEP = 16;

    /** Denser matches are left to the reducer, which bounds the log. */
    private static final int BYTES_PER_LOG_ENTRY = 8;

    /** How many bytes pass between looks at the log's size, and at whether two units have met. */
    private static final int STRETCH = 256;

    final Units units = new Units();
    final Aggregation aggregation;
    int[] log = {};
    int logSize;
    byte[] data = {};
    int from;

    /** Where the units begin; the reducer scans the few bytes before. */
    int begin;

    private int position;
    private long logLimit;
    private long mergingSteps;
    private boolean merged;
    private int likelyUnit;
    private int doubt;

    public UnitBlock(Aggregation aggregation) {
        this.aggregation = aggregation;
    }

    /** Tells whether this block was made for an automaton. */
    public boolean serves(Automaton automaton) {
        return aggregation.automaton() == automaton;
    }

    /**
     * Scans a non-empty range, whose bytes must stay as they are until it has been reduced.
     *
     * @param likelyState a state that the input was in at some earlier point; it matters only to speed
     */
    public void map(byte[] input, int start, int to, int likelyState) {
        data = input;
        from = start;
        begin = aggregation.begin(input, start, to);
        position = begin;
        logSize = 0;
        logLimit = ENTRY * (1L + (to - start) / BYTES_PER_LOG_ENTRY);
        units.start(aggregation.statesAt(input, begin), begin);
        likelyUnit = units.beginningIn(stateAtBegin(likelyState));
        Automaton automaton = aggregation.automaton();
        merge(automaton, to);
        if (units.liveCount() == AFFORDABLE_UNITS) {
            follow(automaton, doubt > 0 ? to : position + Math.min(STRETCH, to - position));
        }
        merged = units.liveCount() == 1;
        units.keepOnly(units.carrier(likelyUnit, position));
        follow(automaton, to);
    }

    /** Learns which unit carried the true state furthest. */
    void noteOutcome(int lastCarrier) {
        boolean guessed = lastCarrier == units.carrier(likelyUnit, Integer.MAX_VALUE);
        doubt = guessed ? Math.max(doubt - 1, 0) : BLOCKS_OF_DOUBT;
    }

    /** Tells whether every state has led to the same one, so that the block's start no longer matters. */
    public boolean hasMerged() {
        return merged;
    }

    /** Returns how many steps the units took before they were few enough to follow, or were given up. */
    public long mergingSteps() {
        return mergingSteps;
    }

    private int stateAtBegin(int stateAtFrom) {
        int state = stateAtFrom;
        for (int at = from; at < begin; at++) {
            state = aggregation.automaton().step(state, data[at]);
        }
        return state;
    }

    private void merge(Automaton automaton, int to) {
        long budget = units.liveCount() + (long) (to - from) / BYTES_PER_MERGING_STEP;
        mergingSteps = 0;
        while (position < to && units.liveCount() > AFFORDABLE_UNITS && mergingSteps + units.liveCount() <= budget) {
            mergingSteps += units.liveCount();
            stepAndLog(automaton);
        }
    }

    private void follow(Automaton automaton, int to) {
        while (position < to && logSize < logLimit) {
            int stop = position + Math.min(STRETCH, to - position);
            reserve(AFFORDABLE_UNITS * STRETCH);
            if (units.liveCount() == 1) {
                followOne(automaton, units.live(0), stop);
            } else {
                followTwo(automaton, units.live(0), units.live(1), stop - 1);
                stepAndLog(automaton);
            }
        }
    }

    private void followOne(Automaton automaton, int unit, int stop) {
        byte[] input = data;
        int firstAccepting = automaton.firstAccepting();
        int state = units.state(unit);
        for (int at = position; at < stop; at++) {
            state = automaton.step(state, input[at]);
            if (state >= firstAccepting) {
                log(at + 1, unit, state);
            }
        }
        position = stop;
        units.move(unit, state, stop);
    }

    /** Leaves the merging, if the two meet, to the step that follows. */
    private void followTwo(Automaton automaton, int firstUnit, int secondUnit, int stop) {
        byte[] input = data;
        int firstAccepting = automaton.firstAccepting();
        int first = units.state(firstUnit);
        int second = units.state(secondUnit);
        for (int at = position; at < stop; at++) {
            first = automaton.step(first, input[at]);
            second = automaton.step(second, input[at]);
            if (first >= firstAccepting) {
                log(at + 1, firstUnit, first);
            }
            if (second >= firstAccepting) {
                log(at + 1, secondUnit, second);
            }
        }
        position = stop;
        units.move(firstUnit, first, stop);
        units.move(secondUnit, second, stop);
    }

    private void stepAndLog(Automaton automaton) {
        units.step(automaton, data[position], position + 1);
        position++;
        reserve(units.liveCount());
        for (int i = 0; i < units.liveCount(); i++) {
            int unit = units.live(i);
            if (units.state(unit) >= automaton.firstAccepting()) {
                log(position, unit, units.state(unit));
            }
        }
    }

    /** Makes room in the log beforehand, so that the inner loops hold no call. */
    private void reserve(int entries) {
        if (logSize + entries * ENTRY > log.length) {
            log = Arrays.copyOf(log, 2 * (logSize + entries * ENTRY));
        }
    }

    private void log(int end, int unit, int state) {
        int entry = logSize;
        log[entry] = end;
        log[entry + 1] = unit;
        log[entry + 2] = state;
        logSize = entry + ENTRY;
    }
}
