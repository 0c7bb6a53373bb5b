package dev.weir.engine.pipeline;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/** What all the workers hold together, as of each one's last report. */
final class Holdings {
    private final AtomicLong flows = new AtomicLong();
    private final AtomicLong streamBytes = new AtomicLong();
    private final AtomicLong[] flowsOfKinds = new AtomicLong[Roster.KINDS];

    Holdings() {
        Arrays.setAll(flowsOfKinds, kind -> new AtomicLong());
    }

    Tally flows() {
        return new Tally(flows);
    }

    Tally flowsOfKind(int kind) {
        return new Tally(flowsOfKinds[kind]);
    }

    Tally streamBytes() {
        return new Tally(streamBytes);
    }

    /** One worker's part in a sum. */
    static final class Tally {
        private final AtomicLong sum;
        private long own;

        private Tally(AtomicLong sum) {
            this.sum = sum;
        }

        /** Enters this worker's present part, and returns the rest. */
        long othersBeside(long part) {
            long change = part - own;
            own = part;
            return (change == 0 ? sum.get() : sum.addAndGet(change)) - part;
        }
    }
}
