package dev.weir.engine.pipeline;

import java.util.concurrent.Semaphore;

/**
 * Keeps the number of threads at work steady. There is a thread for each worker, since any worker may have to wait for
 * its turn in the middle of a packet; it then gives its seat to a thread that was resting.
 */
final class Seats {
    private final Semaphore free;

    /** How many more threads are at work than there are seats. */
    private int standing;

    Seats(int count) {
        free = new Semaphore(count);
    }

    void take() {
        free.acquireUninterruptibly();
    }

    synchronized void leave() {
        if (standing > 0) {
            standing--;
        } else {
            free.release();
        }
    }

    /** Goes back to work at once, since others may be waiting for this thread's worker. */
    synchronized void comeBack() {
        if (!free.tryAcquire()) {
            standing++;
        }
    }

    /** If enough other threads are at work, counts this one out. It must then {@link #take} a seat before it goes on. */
    synchronized boolean leaveIfCrowded() {
        boolean crowded = standing > 0;
        standing -= crowded ? 1 : 0;
        return crowded;
    }
}
