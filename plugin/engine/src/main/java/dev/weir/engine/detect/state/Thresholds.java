package dev.weir.engine.detect.state;

import dev.weir.engine.base.Counters;
import dev.weir.model.Action;
import dev.weir.model.AlertFilter;
import dev.weir.model.Threshold;
import dev.weir.model.Track;

/** Counts matches for thresholds and rate filters. It must be asked in packet order, by one thread at a time. */
public final class Thresholds {
    private static final long MICROS_PER_SECOND = 1_000_000;

    private final TrackTable<Tally> tallies;

    private static final class Tally {
        long periodStart;
        long count;
        /** For a back-off, the count of its next alert; for a rate, when its changed action ends. */
        long mark;
    }

    Thresholds(long memoryCap, Counters counters) {
        tallies = new TrackTable<>(
                memoryCap,
                counters.loss(
                        "detect.thresholds.memcap",
                        "threshold counts were forgotten for want of room; raise detect.thresholds.memcap"));
    }

    /** Counts a match, and says whether all of its rule's thresholds let it alert. */
    public boolean admit(Ticket ticket) {
        for (Limits.Named<Threshold> named : ticket.limits.thresholds) {
            Threshold threshold = named.limit();
            if (!passes(threshold, tally(ticket, named.name(), threshold.track()), ticket.micros)) {
                return false;
            }
        }
        return true;
    }

    /** Counts a match against its rule's rate filters, and returns the action that holds now. */
    public Action action(Ticket ticket, Action usual) {
        for (Limits.Named<AlertFilter.Rate> named : ticket.limits.rates) {
            AlertFilter.Rate rate = named.limit();
            Tally tally = tally(ticket, named.name(), rate.track());
            if (ticket.micros >= tally.mark && count(tally, rate.seconds(), ticket.micros) > rate.count()) {
                tally.mark = ticket.micros + rate.timeout() * MICROS_PER_SECOND + 1;
            }
            if (ticket.micros < tally.mark) {
                return rate.action();
            }
        }
        return usual;
    }

    private Tally tally(Ticket ticket, String name, Track track) {
        TrackKey key = ticket.key(name, track);
        Tally tally = tallies.get(key);
        if (tally == null) {
            tally = new Tally();
            tally.periodStart = ticket.micros;
            tallies.put(key, tally);
        }
        return tally;
    }

    private static boolean passes(Threshold threshold, Tally tally, long micros) {
        return switch (threshold.type()) {
            case LIMIT -> count(tally, threshold.seconds(), micros) <= threshold.count();
            case THRESHOLD -> count(tally, threshold.seconds(), micros) % Math.max(1, threshold.count()) == 0;
            case BOTH -> count(tally, threshold.seconds(), micros) == threshold.count();
            case DETECTION -> count(tally, threshold.seconds(), micros) > threshold.count();
            case BACKOFF -> backOff(threshold, tally);
        };
    }

    private static long count(Tally tally, long seconds, long micros) {
        if (micros - tally.periodStart > seconds * MICROS_PER_SECOND) {
            tally.periodStart = micros;
            tally.count = 0;
        }
        return ++tally.count;
    }

    private static boolean backOff(Threshold threshold, Tally tally) {
        long due = tally.mark == 0 ? threshold.count() : tally.mark;
        if (++tally.count != due) {
            return false;
        }
        tally.mark = due * threshold.multiplier();
        return true;
    }
}
