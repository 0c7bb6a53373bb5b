package dev.weir.engine.pipeline;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.detect.Alert;
import dev.weir.engine.output.Journal;
import dev.weir.engine.output.Records;

/** Stamps each of a worker's records with the place in the order of work at which it was made. */
final class SpoolJournal implements Journal {
    Spool spool = new Spool();
    int item;
    long rank;

    @Override
    public Records recordsOf(int log) {
        return new Records() {
            @Override
            public ByteBuilder bytes() {
                spool.dropUnfinished();
                return spool.bytes();
            }

            @Override
            public void commit() {
                spool.add(item, rank, log, null);
            }
        };
    }

    @Override
    public void beginAlert(Alert alert) {
        spool.add(item, rank, Spool.ALERT_BEGINS, alert.ticket());
    }

    @Override
    public void endAlert() {
        spool.add(item, rank, Spool.ALERT_ENDS, null);
    }
}
