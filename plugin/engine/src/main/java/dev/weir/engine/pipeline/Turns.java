package dev.weir.engine.pipeline;

import java.util.function.BooleanSupplier;

/**
 * How far each worker has come, so that one can wait until everything before its own packet is done.
 *
 * <p>A place in the order of work is an item, which is a packet or a sweep, and within a sweep the rank of a flow.
 */
final class Turns {
    private final Place[] places;
    private final BooleanSupplier otherWork;

    /** {@code otherWork} does something short that needs no turn, or returns false. */
    Turns(int workers, BooleanSupplier otherWork) {
        this.otherWork = otherWork;
        places = new Place[workers];
        for (int i = 0; i < workers; i++) {
            places[i] = new Place();
        }
    }

    /** Says that a worker has done all of its work before this place. */
    void reach(int worker, long item, long rank) {
        if (places.length > 1) {
            places[worker].moveTo(item, rank);
        }
    }

    /** Returns once every other worker is past this worker's place. */
    void await(int worker) {
        Place own = places[worker];
        for (Place other : places) {
            if (other != own) {
                awaitPast(other, own.item, own.rank);
            }
        }
    }

    /** Returns once every other worker is done with an item, which must lie before this worker's place. */
    void awaitItem(int worker, long item) {
        for (Place other : places) {
            if (other != places[worker]) {
                awaitPast(other, item, Long.MAX_VALUE);
            }
        }
    }

    private void awaitPast(Place other, long item, long rank) {
        while (!other.isPast(item, rank)) {
            if (!otherWork.getAsBoolean()) {
                other.sleepUntilPast(item, rank);
            }
        }
    }

    private static final class Place {
        private volatile long item;
        private volatile long rank;
        /** The earliest item that a sleeper waits for, so that most moves take no lock. */
        private volatile long wakeAt = Long.MAX_VALUE;

        /** Keeps the next worker's place, which is written for each packet, out of this one's cache line. */
        @SuppressWarnings("UnusedVariable")
        private final long[] padding = new long[16];

        void moveTo(long nextItem, long nextRank) {
            // The rank comes first: a reader must never pair a new item with the rank of an old sweep.
            if (rank != nextRank) {
                rank = nextRank;
            }
            item = nextItem;
            if (nextItem >= wakeAt) {
                wakeSleepers();
            }
        }

        private boolean isPast(long wantedItem, long wantedRank) {
            long now = item;
            return now > wantedItem || (now == wantedItem && rank > wantedRank);
        }

        private synchronized void wakeSleepers() {
            wakeAt = Long.MAX_VALUE;
            notifyAll();
        }

        private synchronized void sleepUntilPast(long wantedItem, long wantedRank) {
            boolean interrupted = false;
            while (true) {
                long earliest = Math.min(wakeAt, wantedItem);
                wakeAt = earliest;
                if (isPast(wantedItem, wantedRank)) {
                    break;
                }
                try {
                    wait();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
