package dev.weir.engine.pipeline;

import dev.weir.engine.base.Counters;
import dev.weir.engine.detect.state.SharedState;
import dev.weir.engine.detect.state.Ticket;
import dev.weir.engine.output.Output;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hands the workers' records to the logs in the order of work, and settles thresholds and host bits on the way. */
final class Merger {
    private static final long NANOS_BETWEEN_FLUSHES = 100_000_000;

    private final List<Output> outputs;
    private final SharedState shared;
    private final Counters.Counter alerts;
    private final Counters.Counter suppressed;

    private long flushedAt = System.nanoTime();

    Merger(List<Output> outputs, SharedState shared, Counters counters) {
        this.outputs = outputs;
        this.shared = shared;
        alerts = counters.counter(Pipeline.ALERTS_COUNTER);
        suppressed = counters.counter("detect.alerts_suppressed");
    }

    void merge(Batch batch) {
        // The entries of one alert are neighbours in one spool and share a place, so no other comes between them.
        boolean admitted = true;
        for (Spool spool = earliest(batch); spool != null; spool = earliest(batch)) {
            int log = spool.log();
            if (log == Spool.ALERT_BEGINS) {
                admitted = admit(spool.ticket());
            } else if (log == Spool.ALERT_ENDS) {
                admitted = true;
            } else if (admitted) {
                outputs.get(log).write(spool.bytes().data(), spool.from(), spool.to());
            }
            spool.advance();
        }
        shared.bits().applyThrough(batch.firstItem + batch.items() - 1, Long.MAX_VALUE);
    }

    /** Flushes unless that was done a moment ago, for a replay that goes straight on. */
    void flushNowAndThen() {
        if (System.nanoTime() - flushedAt > NANOS_BETWEEN_FLUSHES) {
            flush();
        }
    }

    void flush() {
        flushedAt = System.nanoTime();
        for (int i = 0; i < outputs.size(); i++) {
            outputs.get(i).flush();
        }
    }

    private boolean admit(@Nullable Ticket ticket) {
        boolean admitted = ticket == null || shared.admit(ticket);
        (admitted ? alerts : suppressed).increment();
        return admitted;
    }

    private static @Nullable Spool earliest(Batch batch) {
        Spool earliest = null;
        for (Batch.Share share : batch.shares) {
            if (share.spool.hasNext() && (earliest == null || share.spool.comesBefore(earliest))) {
                earliest = share.spool;
            }
        }
        return earliest;
    }
}
