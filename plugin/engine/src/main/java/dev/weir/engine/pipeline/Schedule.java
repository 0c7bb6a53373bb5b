package dev.weir.engine.pipeline;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Tells each thread what to do next. Every worker inspects its share of every batch, in order, on whichever thread is
 * free. Reading and merging belong to no thread either, which evens out the load.
 */
final class Schedule implements Executor {
    /** A sleeper is woken for this many batches at once rather than for each. */
    private static final int WAKE_FOR_BATCHES = 8;

    /** While a heavy flow lasts, reading further ahead than this only lets its packets fall out of the cache. */
    private static final int MOST_BATCHES_OF_HEAVY_FLOW = 12;

    private static final int FEW_BATCHES = 4;
    private static final int NOBODY = -1;

    private static final long SPIN_NANOS = 300_000;
    private static final long ERRANDS_ARE_OVER_NANOS = 2_000_000;

    /** What a thread can be told to do. */
    enum Job {
        READ,
        INSPECT,
        MERGE,
        ERRAND,
        STOP
    }

    /** One thread's place at the schedule. */
    static final class Desk {
        /** The worker that it is to run, or ran last. */
        int worker;

        Desk(int worker) {
            this.worker = worker;
        }
    }

    /** Batches are made only as they are needed. */
    private final @Nullable Batch[] ring;

    private final Deque<Batch> spare = new ArrayDeque<>();
    private final Deque<Runnable> errands = new ArrayDeque<>();
    private final Roster roster;
    private final long[] inspected;
    private final boolean[] running;
    private long published;
    private long merged;
    private long lastErrandBatch = -2;
    private boolean ranErrand;
    private boolean reading;
    private boolean merging;
    private boolean inputEnded;
    private boolean abandoned;
    private volatile long lastErrandNanos = System.nanoTime() - ERRANDS_ARE_OVER_NANOS;

    Schedule(Roster roster) {
        this.roster = roster;
        ring = new Batch[roster.mostBatches()];
        inspected = new long[roster.workers()];
        running = new boolean[roster.workers()];
    }

    /** Waits for the thread's next job. */
    Job claim(Desk desk) {
        long lastErrand = lastErrandNanos;
        Job job = available(desk);
        if (job != null) {
            return job;
        }
        // While a heavy flow hands out errands, the next one is nearer than the end of a sleep would be.
        long now = System.nanoTime();
        if (now - lastErrand < ERRANDS_ARE_OVER_NANOS) {
            while (lastErrand == lastErrandNanos && System.nanoTime() - now < SPIN_NANOS) {
                Thread.onSpinWait();
            }
        }
        return awaitJob(desk);
    }

    private synchronized Job awaitJob(Desk desk) {
        boolean interrupted = false;
        Job job = available(desk);
        while (job == null) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
            job = available(desk);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return job;
    }

    private synchronized @Nullable Job available(Desk desk) {
        if (abandoned || (inputEnded && merged == published)) {
            return Job.STOP;
        }
        int worker = nextWorker(desk.worker);
        // Reading first gives each worker a long run. A source that may block is read last, so no alert waits on it.
        Job chore = worker == NOBODY || roster.readsAhead() ? chore() : null;
        if (chore != null || worker == NOBODY) {
            return chore;
        }
        running[worker] = true;
        desk.worker = worker;
        return Job.INSPECT;
    }

    private @Nullable Job chore() {
        if (!errands.isEmpty()) {
            ranErrand = true;
            return Job.ERRAND;
        }
        if (!merging && mergeable() > 0) {
            merging = true;
            return Job.MERGE;
        }
        if (!reading && !inputEnded && published - merged < ring.length && mayRead()) {
            ranErrand = false;
            reading = true;
            return Job.READ;
        }
        return null;
    }

    /** The idle worker that is furthest behind, and of equals the one whose state this thread has cached. */
    private int nextWorker(int last) {
        int next = NOBODY;
        long furthestBehind = published;
        for (int i = 0; i < inspected.length; i++) {
            int worker = (last + i) % inspected.length;
            if (!running[worker] && inspected[worker] < furthestBehind) {
                next = worker;
                furthestBehind = inspected[worker];
            }
        }
        return next;
    }

    /**
     * A heavy flow offers an errand as it starts each batch, just when room for another comes free. A helper that read
     * then would always be late, so while errands come it reads after each one.
     */
    private boolean mayRead() {
        long slowest = inspectedByAll();
        return slowest > lastErrandBatch + 1
                || published - slowest <= (ranErrand ? MOST_BATCHES_OF_HEAVY_FLOW : FEW_BATCHES);
    }

    /** The batch that was used last, whose memory is the most likely to be cached. */
    synchronized Batch blankBatch() {
        return spare.isEmpty() ? new Batch(roster) : spare.pop();
    }

    synchronized void publish(Batch batch, boolean last) {
        ring[(int) (published++ % ring.length)] = batch;
        inputEnded = last;
        reading = false;
        notifyAll();
    }

    synchronized Batch nextToInspect(int worker) {
        return batch(inspected[worker]);
    }

    /** Returns the worker's next batch, or null if it has caught up and so leaves the thread. */
    synchronized @Nullable Batch finishInspecting(int worker) {
        inspected[worker]++;
        if (!merging && mergeable() >= WAKE_FOR_BATCHES) {
            notifyAll();
        }
        running[worker] = inspected[worker] < published && !abandoned;
        return running[worker] ? nextToInspect(worker) : null;
    }

    /** The oldest batch that every worker is done with, if any. */
    synchronized @Nullable Batch nextToMerge() {
        return mergeable() > 0 ? batch(merged) : null;
    }

    synchronized void recycle(Batch batch) {
        spare.push(batch);
        merged++;
    }

    synchronized void finishMerging() {
        merging = false;
        if (inputEnded) {
            notifyAll();
        }
    }

    synchronized @Nullable Runnable nextErrand() {
        return errands.poll();
    }

    /** For a thread that will not be back for the jobs that its last one has made possible. */
    synchronized void wakeSleepers() {
        notifyAll();
    }

    /** Stops every thread at its next job, after one of them has failed. */
    synchronized void abandon() {
        abandoned = true;
        notifyAll();
    }

    /** Offers a task to the other threads. It may run late, so its owner must be able to do the work itself. */
    @Override
    public synchronized void execute(Runnable errand) {
        errands.add(errand);
        lastErrandNanos = System.nanoTime();
        lastErrandBatch = inspectedByAll();
        notifyAll();
    }

    private long mergeable() {
        return inspectedByAll() - merged;
    }

    private long inspectedByAll() {
        long slowest = published;
        for (long done : inspected) {
            slowest = Math.min(slowest, done);
        }
        return slowest;
    }

    private Batch batch(long number) {
        return Objects.requireNonNull(ring[(int) (number % ring.length)]);
    }
}
