package dev.weir.ids.log.sink;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Texts;
import java.io.IOException;

/** Keeps a destination open: it reports an outage once, counts what the outage cost, and tries again each second. */
final class Reconnector {
    private static final long RETRY_MILLIS = 1000;

    private final Destination destination;
    private final LogEnvironment environment;
    private final Counters.Counter dropped;
    private volatile boolean reopenAsked;
    private boolean open;
    private boolean failing;
    private long failedAt;

    Reconnector(Destination destination, LogEnvironment environment) {
        this.destination = destination;
        this.environment = environment;
        this.dropped = environment
                .counters()
                .loss(Sink.FAILED_COUNTER, "records could not be written to " + destination.name());
    }

    String name() {
        return destination.name();
    }

    /** Opens the destination now, so that a failure can end the run before it starts. */
    void open() throws IOException {
        destination.open();
        open = true;
    }

    /** Any thread may ask. */
    void askToReopen() {
        reopenAsked = true;
    }

    void deliver(RecordBlock block) {
        if (reopenAsked || (open && destination.isStale())) {
            reopenAsked = false;
            failedAt = 0;
            close();
        }
        boolean wasOpen = open;
        if (open || Math.abs(environment.clock().millis() - failedAt) >= RETRY_MILLIS) {
            try {
                send(block);
            } catch (IOException first) {
                // A reader that restarted since the last record is there again already.
                if (!wasOpen || !sendsAtSecondTry(block)) {
                    noteOutage(first);
                }
            }
        }
        dropped.add(block.count() - block.sent());
    }

    void close() {
        if (open) {
            open = false;
            try {
                destination.close();
            } catch (IOException e) {
                noteOutage(e);
            }
        }
    }

    private boolean sendsAtSecondTry(RecordBlock block) {
        close();
        try {
            send(block);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private void send(RecordBlock block) throws IOException {
        if (!open) {
            open();
        }
        if (block.count() > 0) {
            destination.send(block);
            if (failing) {
                failing = false;
                environment.warnings().accept(name() + ": writing again");
            }
        }
    }

    private void noteOutage(IOException failure) {
        if (!failing) {
            failing = true;
            environment.warnings().accept(name() + ": " + Texts.cause(failure) + "; records are dropped and counted");
        }
        close();
        // Closing can be slow, and must not use up the pause before the next try.
        failedAt = environment.clock().millis();
    }
}
