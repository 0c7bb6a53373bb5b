package dev.weir.engine.detect.state;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;

/** The state that crosses flows. One serves all the workers of an engine, and outlives rule reloads. */
public final class SharedState {
    private static final long DEFAULT_THRESHOLD_MEMORY = 16 << 20;
    private static final long DEFAULT_HOST_MEMORY = 32 << 20;

    private final Thresholds afterMerge;
    private final Thresholds inTurn;
    private final HostBits bits;
    private final HostTags tags;

    public SharedState(Settings settings, Counters counters) {
        long thresholdMemory = settings.number("detect.thresholds.memcap", DEFAULT_THRESHOLD_MEMORY);
        afterMerge = new Thresholds(thresholdMemory, counters);
        inTurn = new Thresholds(thresholdMemory, counters);
        long hostMemory = settings.number("host.memcap", DEFAULT_HOST_MEMORY);
        bits = new HostBits(hostTable(hostMemory, counters));
        tags = new HostTags(hostTable(hostMemory, counters));
    }

    private static <V> TrackTable<V> hostTable(long memoryCap, Counters counters) {
        return new TrackTable<>(
                memoryCap,
                counters.loss("host.memcap", "host bits or tags were forgotten for want of room; raise host.memcap"));
    }

    /**
     * Judges an alert's ticket. The stage that puts the workers' alerts back in order calls this once for each, so
     * that workers need not wait for one another.
     */
    public boolean admit(Ticket ticket) {
        return afterMerge.admit(ticket);
    }

    /** The counts of the few rules whose limits change what a worker does next; use after awaiting the turn. */
    public Thresholds thresholdsInTurn() {
        return inTurn;
    }

    public HostBits bits() {
        return bits;
    }

    public HostTags tags() {
        return tags;
    }
}
