package dev.weir.engine.pipeline;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Tells each worker what to do next. Every worker inspects its share of every batch, in order. Reading and merging
 * belong to no thread: they fall to whichever worker is ahead, which evens out the load and leaves no thread to
 * compete with the workers for a core.
 */
final class Schedule implements Executor {
    /** How far the quickest worker may run ahead of the slowest. Batches are made only as they are needed. */
    static final int MOST_BATCHES = 32;

    /** A sleeper is woken for this many batches at once rather than for each. */
    private static final int WAKE_FOR_BATCHES = MOST_BATCHES / 4;

    private static final int FEW_BATCHES = 4;
    private static final long SPIN_NANOS = 300_000;
    private static final long ERRANDS_ARE_OVER_NANOS = 2_000_000;

    /** What a worker can be told to do. */
    enum Job {
        READ,
        INSPECT,
        MERGE,
        ERRAND,
        STOP
    }

    private final @Nullable Batch[] ring = new Batch[MOST_BATCHES];
    private final Deque<Batch> spare = new ArrayDeque<>();
    private final Deque<Runnable> errands = new ArrayDeque<>();
    private final long[] inspected;
    private final boolean[] ranErrand;
    private final int readAhead;
    private long published;
    private long merged;
    private long lastErrandBatch = -2;
    private boolean reading;
    private boolean merging;
    private boolean inputEnded;
    private boolean abandoned;
    private volatile long lastErrandNanos = System.nanoTime() - ERRANDS_ARE_OVER_NANOS;

    /** A source that may block is read only by a worker with nothing else to do, so that no alert waits on it. */
    Schedule(int workers, boolean sourceMayBlock) {
        inspected = new long[workers];
        ranErrand = new boolean[workers];
        readAhead = sourceMayBlock || workers == 1 ? 0 : 1;
    }

    /** Waits for the worker's next job. */
    Job claim(int worker) {
        long lastErrand = lastErrandNanos;
        Job job = claimNow(worker);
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
        return awaitJob(worker);
    }

    private synchronized @Nullable Job claimNow(int worker) {
        return available(worker);
    }

    private synchronized Job awaitJob(int worker) {
        boolean interrupted = false;
        Job job = available(worker);
        while (job == null) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
            job = available(worker);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return job;
    }

    private @Nullable Job available(int worker) {
        long backlog = published - inspected[worker];
        if (abandoned || (inputEnded && merged == published)) {
            return Job.STOP;
        }
        if (backlog == 0 && !errands.isEmpty()) {
            ranErrand[worker] = true;
            return Job.ERRAND;
        }
        if (backlog <= readAhead && !merging && mergeable() > 0) {
            merging = true;
            return Job.MERGE;
        }
        if (backlog <= readAhead && isReadFree() && mayRead(worker)) {
            ranErrand[worker] = false;
            reading = true;
            return Job.READ;
        }
        return backlog > 0 ? Job.INSPECT : null;
    }

    /** Lets a worker that is waiting for its turn read a batch meanwhile, if that cannot block. */
    synchronized boolean claimSpareRead() {
        boolean free = readAhead > 0 && !abandoned && isReadFree();
        reading |= free;
        return free;
    }

    private boolean isReadFree() {
        return !reading && !inputEnded && published - merged < MOST_BATCHES;
    }

    /**
     * A heavy flow offers an errand as it starts each batch, just when room for another comes free. A helper that read
     * then would always be late, so while errands come it reads after each one.
     */
    private boolean mayRead(int worker) {
        long slowest = inspectedByAll();
        return ranErrand[worker] || slowest > lastErrandBatch + 1 || published - slowest <= FEW_BATCHES;
    }

    /** The batch that was used last, whose memory is the most likely to be cached. */
    synchronized Batch blankBatch() {
        return spare.isEmpty() ? new Batch(inspected.length) : spare.pop();
    }

    synchronized void publish(Batch batch, boolean last) {
        ring[(int) (published++ % MOST_BATCHES)] = batch;
        inputEnded = last;
        reading = false;
        notifyAll();
    }

    synchronized Batch nextToInspect(int worker) {
        return batch(inspected[worker]);
    }

    synchronized void finishInspecting(int worker) {
        inspected[worker]++;
        if (!merging && mergeable() >= WAKE_FOR_BATCHES) {
            notifyAll();
        }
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

    /** Stops every worker at its next job, after one of them has failed. */
    synchronized void abandon() {
        abandoned = true;
        notifyAll();
    }

    /**
     * Offers a task to the workers that have nothing to inspect. It may run late, or never if a newer one pushes it
     * out, so its owner must be able to do the work itself.
     */
    @Override
    public synchronized void execute(Runnable errand) {
        if (errands.size() >= inspected.length * 2) {
            errands.poll();
        }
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
        return Objects.requireNonNull(ring[(int) (number % MOST_BATCHES)]);
    }
}
