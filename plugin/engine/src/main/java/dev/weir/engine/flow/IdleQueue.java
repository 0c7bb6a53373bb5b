package dev.weir.engine.flow;

import org.jspecify.annotations.Nullable;

/** The flows that share one timeout, the longest silent first. */
final class IdleQueue {
    /** Marks a flow that has had a packet since the last sweep. */
    static final long ACTIVE = Long.MAX_VALUE;

    private static final long COARSEST_GRAIN_MICROS = 1_000_000;
    private static final int LEAST_GRAINS_IN_TIMEOUT = 32;

    final long timeoutMicros;

    /** How far a flow's idle time may be out of date. Moving a flow touches its neighbours, which are seldom cached. */
    final long grainMicros;

    private @Nullable Flow oldest;
    private @Nullable Flow newest;

    IdleQueue(long timeoutMicros) {
        this.timeoutMicros = timeoutMicros;
        grainMicros = Math.min(COARSEST_GRAIN_MICROS, timeoutMicros / LEAST_GRAINS_IN_TIMEOUT);
    }

    @Nullable
    Flow oldest() {
        return oldest;
    }

    /** Puts the flow last, taking it from whichever queue holds it. */
    void touch(Flow flow) {
        leave(flow);
        flow.queue = this;
        flow.idleSince = ACTIVE;
        flow.older = newest;
        if (newest == null) {
            oldest = flow;
        } else {
            newest.newer = flow;
        }
        newest = flow;
    }

    /** Starts the idle time of the active flows. Sweep times only rise, so the queue stays sorted. */
    void stamp(long sweepMicros) {
        for (Flow flow = newest; flow != null && flow.idleSince == ACTIVE; flow = flow.older) {
            flow.idleSince = sweepMicros;
        }
    }

    static void leave(Flow flow) {
        IdleQueue queue = flow.queue;
        if (queue == null) {
            return;
        }
        if (flow.older == null) {
            queue.oldest = flow.newer;
        } else {
            flow.older.newer = flow.newer;
        }
        if (flow.newer == null) {
            queue.newest = flow.older;
        } else {
            flow.newer.older = flow.older;
        }
        flow.older = null;
        flow.newer = null;
        flow.queue = null;
    }
}
