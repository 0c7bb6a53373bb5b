package dev.weir.cli.scan;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.MatcherBackend;
import dev.weir.matcher.Matches;
import dev.weir.matcher.Scanner;
import dev.weir.matcher.StateUnit;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Scans inputs on several threads. Each thread reads a block and prepares it. Whichever thread finds the next block in
 * order ready then scans it, so no thread waits for its turn while it has a slot to fill.
 */
final class ParallelScan implements InputScan {
    /** How far a thread may run ahead of one that was held up. */
    private static final int SLOTS_PER_THREAD = 16;

    /** A block with the scanner that prepares it, and the free list of the thread whose cache holds both. */
    private record Slot(Input.Piece piece, Scanner scanner, Deque<Slot> home) {}

    private final MatcherBackend backend;
    private final StateUnit unit;
    private final Matches matches;
    private final List<Worker> workers = new ArrayList<>();
    private final Scanner finisher;
    private final Map<Long, Slot> ready = new HashMap<>();
    private long nextInOrder;
    private @Nullable Throwable failure;

    ParallelScan(MatcherBackend backend, Matcher matcher, int threads, Consumer<Matches> sink) {
        this.backend = backend;
        unit = matcher.newUnit();
        matches = new Matches(sink);
        finisher = backend.newScanner();
        for (int i = 0; i < threads; i++) {
            workers.add(new Worker());
        }
    }

    @Override
    public void scan(Input input) throws IOException {
        unit.reset();
        ready.values().forEach(slot -> slot.home().push(slot));
        ready.clear();
        nextInOrder = 0;
        failure = null;
        List<Thread> helpers = new ArrayList<>();
        for (Worker worker : workers.subList(1, workers.size())) {
            Thread helper = new Thread(() -> worker.work(input), "weir-scan");
            helper.start();
            helpers.add(helper);
        }
        workers.get(0).work(input);
        helpers.forEach(Uninterruptibles::joinUninterruptibly);
        if (failure != null) {
            Throwables.throwIfInstanceOf(failure, IOException.class);
            Throwables.throwIfUnchecked(failure);
        }
        finisher.finish(unit, matches);
        matches.flush();
    }

    /** Adds a prepared block, and returns the next in order if it is ready and no other thread has taken it. */
    private synchronized @Nullable Slot offer(Slot slot) {
        ready.put(slot.piece().number, slot);
        return ready.remove(nextInOrder);
    }

    /** Frees a scanned block, and returns the next in order if it is ready. */
    private synchronized @Nullable Slot advance(Slot slot) {
        slot.home().push(slot);
        notifyAll();
        nextInOrder++;
        return ready.remove(nextInOrder);
    }

    private synchronized void fail(Throwable cause) {
        failure = failure == null ? cause : failure;
        notifyAll();
    }

    private final class Worker {
        private final Deque<Slot> free = new ArrayDeque<>();
        private int made;

        void work(Input input) {
            try {
                for (Slot slot = take(); slot != null && fill(slot, input); slot = take()) {
                    for (Slot due = offer(slot); due != null; due = advance(due)) {
                        due.scanner().scan(unit, due.piece().data, 0, due.piece().length, matches);
                        matches.flush();
                    }
                }
            } catch (IOException | RuntimeException | Error e) {
                fail(e);
            }
        }

        private boolean fill(Slot slot, Input input) throws IOException {
            boolean filled = false;
            try {
                filled = input.read(slot.piece());
            } finally {
                if (!filled) {
                    synchronized (ParallelScan.this) {
                        free.push(slot);
                    }
                }
            }
            if (filled) {
                slot.scanner().prepare(unit.matcher(), slot.piece().data, 0, slot.piece().length);
            }
            return filled;
        }

        /** Returns a free slot, or null once any thread has failed. */
        private @Nullable Slot take() throws InterruptedIOException {
            synchronized (ParallelScan.this) {
                while (failure == null && free.isEmpty() && made == SLOTS_PER_THREAD) {
                    try {
                        ParallelScan.this.wait();
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                        throw new InterruptedIOException("interrupted");
                    }
                }
                if (failure != null || !free.isEmpty()) {
                    return failure == null ? free.pop() : null;
                }
            }
            made++;
            return new Slot(new Input.Piece(), backend.newScanner(), free);
        }
    }
}
