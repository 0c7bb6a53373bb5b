package dev.weir.engine.detect.state;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;

/** The state that crosses flows. One serves all the workers of an engine, and outlives rule reloads. */
public final class SharedState {
    private static final long DEFAULT_THRESHOLD_MEMORY = 16 << 20;
    private static final long DEFAULT_HOST_MEMORY = 32 << 20;

    private final Thresholds afterMerge;
    private final Thresholds inTurn;
    private final Hosts hosts;

    public SharedState(Settings settings, Counters counters) {
        long thresholdMemory = settings.number("detect.thresholds.memcap", DEFAULT_THRESHOLD_MEMORY);
        afterMerge = new Thresholds(thresholdMemory, counters);
        inTurn = new Thresholds(thresholdMemory, counters);
        hosts = new Hosts(settings.number("host.memcap", DEFAULT_HOST_MEMORY), counters);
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

    public Hosts hosts() {
        return hosts;
    }
}
