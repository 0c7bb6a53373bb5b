package dev.weir.engine.pipeline;

/**
 * How far each worker has come, so that one can wait until everything before its own packet is done.
 *
 * <p>A place in the order of work is an item, which is a packet or a sweep, and within a sweep the rank of a flow.
 */
final class Turns {
    private final Place[] places;
    private final Seats seats;

    Turns(int workers, Seats seats) {
        this.seats = seats;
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

    /**
     * Returns once some other workers are done with an item, which must lie before this worker's place.
     *
     * @param others a bit for each of them, at its number modulo 64
     */
    void awaitItem(int worker, long item, long others) {
        for (int other = 0; other < places.length; other++) {
            if (other != worker && (others >>> other & 1) != 0) {
                awaitPast(places[other], item, Long.MAX_VALUE);
            }
        }
    }

    /** Lets every worker go on, now and from now on, after a thread has failed. */
    void abandon() {
        for (Place place : places) {
            place.abandon();
        }
    }

    private void awaitPast(Place other, long item, long rank) {
        if (!other.isPast(item, rank)) {
            seats.leave();
            other.sleepUntilPast(item, rank);
            seats.comeBack();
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

        private boolean abandoned;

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

        private synchronized void abandon() {
            abandoned = true;
            notifyAll();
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
                if (abandoned || isPast(wantedItem, wantedRank)) {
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
