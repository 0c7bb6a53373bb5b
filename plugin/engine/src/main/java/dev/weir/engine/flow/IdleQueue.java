package dev.weir.engine.flow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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

    // These two spare most sweeps a look at any flow.
    private boolean hasActive;
    private long noneIdleBefore = Long.MIN_VALUE / 2;

    IdleQueue(long timeoutMicros) {
        this.timeoutMicros = timeoutMicros;
        grainMicros = Math.min(COARSEST_GRAIN_MICROS, timeoutMicros / LEAST_GRAINS_IN_TIMEOUT);
    }

    @Nullable
    Flow oldest() {
        return oldest;
    }

    /** Puts the flows in the order of their last packets, which they otherwise keep only to within a grain. */
    void sortBySilence() {
        List<Flow> flows = new ArrayList<>();
        for (Flow flow = oldest; flow != null; flow = flow.newer) {
            flows.add(flow);
        }
        flows.sort(Comparator.comparingLong(Flow::lastMicros));
        long idleSince = Long.MIN_VALUE;
        for (Flow flow : flows) {
            idleSince = Math.max(idleSince, flow.idleSince);
            touch(flow);
            flow.idleSince = idleSince;
        }
    }

    /** Puts the flow last, taking it from whichever queue holds it. */
    void touch(Flow flow) {
        leave(flow);
        flow.queue = this;
        flow.idleSince = ACTIVE;
        hasActive = true;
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
        for (Flow flow = hasActive ? newest : null; flow != null && flow.idleSince == ACTIVE; flow = flow.older) {
            flow.idleSince = sweepMicros;
        }
        hasActive = false;
    }

    /** The first flow to look at in a sweep that has just stamped the queue, or null if none can be due. */
    @Nullable
    Flow firstThatMayBeDue(long sweepMicros) {
        if (!isDue(noneIdleBefore, sweepMicros)) {
            return null;
        }
        noneIdleBefore = oldest == null ? sweepMicros : oldest.idleSince;
        return oldest;
    }

    boolean isDue(long idleSince, long sweepMicros) {
        return sweepMicros - idleSince > timeoutMicros + grainMicros;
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
