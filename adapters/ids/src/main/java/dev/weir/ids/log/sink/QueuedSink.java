package dev.weir.ids.log.sink;

import dev.weir.engine.base.Counters;
import java.util.function.BooleanSupplier;

/**
 * Delivers on a thread of its own, through a queue of capped size. When the queue is full, a live capture drops the
 * record at once; a replay waits for as long as the reader keeps reading.
 */
final class QueuedSink implements Sink {
    private final Reconnector reconnector;
    private final int capacity;
    private final boolean waitsForRoom;
    private final long patienceMillis;
    private final Counters.Counter overflow;

    private RecordBlock filling = new RecordBlock();
    private RecordBlock sending = new RecordBlock();
    private boolean flushAsked;
    private boolean closing;
    private boolean finished;
    private boolean stalled;

    /** Starts the thread. {@code patienceMillis} is how long a reader may take no record before it counts as stuck. */
    static QueuedSink start(Reconnector reconnector, LogEnvironment environment, int capacity, long patienceMillis) {
        QueuedSink sink = new QueuedSink(reconnector, environment, capacity, patienceMillis);
        Thread thread = new Thread(sink::deliverUntilClosed, "weir-log");
        thread.setDaemon(true);
        thread.start();
        return sink;
    }

    private QueuedSink(Reconnector reconnector, LogEnvironment environment, int capacity, long patienceMillis) {
        this.reconnector = reconnector;
        this.capacity = capacity;
        this.waitsForRoom = !environment.live();
        this.patienceMillis = patienceMillis;
        this.overflow = environment
                .counters()
                .loss(
                        OVERFLOW_COUNTER,
                        "records were dropped because " + reconnector.name()
                                + " took them too slowly; raise queue-size");
    }

    @Override
    public synchronized void write(byte[] data, int from, int to) {
        if (filling.length() >= capacity) {
            flush();
            if (!waitsForRoom || !awaitWhileReaderReads(() -> filling.length() < capacity)) {
                overflow.increment();
                return;
            }
        }
        filling.add(data, from, to);
    }

    @Override
    public synchronized void flush() {
        if (!flushAsked) {
            flushAsked = true;
            notifyAll();
        }
    }

    @Override
    public void reopen() {
        reconnector.askToReopen();
        flush();
    }

    @Override
    public synchronized void close() {
        closing = true;
        flush();
        if (!awaitWhileReaderReads(() -> finished)) {
            overflow.add(filling.count() + sending.count() - sending.sent());
            filling.clear();
        }
    }

    private boolean awaitWhileReaderReads(BooleanSupplier done) {
        while (!done.getAsBoolean() && !stalled) {
            RecordBlock before = sending;
            int sentBefore = sending.sent();
            long began = System.nanoTime();
            pause(patienceMillis);
            boolean timedOut = (System.nanoTime() - began) / 1_000_000 >= patienceMillis;
            stalled |= timedOut && sending == before && sending.sent() == sentBefore;
        }
        return done.getAsBoolean();
    }

    private void deliverUntilClosed() {
        boolean last;
        do {
            last = takeNextBlock();
            reconnector.deliver(sending);
        } while (!last);
        reconnector.close();
        synchronized (this) {
            finished = true;
            notifyAll();
        }
    }

    /** Swaps the blocks, and returns whether no record will follow. */
    private synchronized boolean takeNextBlock() {
        sending.clear();
        stalled = false;
        while (!flushAsked) {
            pause(0);
        }
        flushAsked = false;
        RecordBlock full = filling;
        filling = sending;
        sending = full;
        notifyAll();
        return closing;
    }

    @SuppressWarnings("WaitNotInLoop") // each caller loops
    private void pause(long millis) {
        try {
            wait(millis);
        } catch (InterruptedException e) {
            stalled = true;
            Thread.currentThread().interrupt();
        }
    }
}
