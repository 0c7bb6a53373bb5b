package dev.weir.cli;

import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Collects the whole heap once it has outgrown what was last alive. The parallel collector, which is the quickest for a
 * replay, would otherwise let ended flows pile up until the heap reached its limit.
 */
final class HeapTrimmer implements Runnable {
    static final long LEAST_WORTH_COLLECTING = 448L << 20;

    private static final double GROWTH = 1.25;
    private static final long MILLIS_BETWEEN_LOOKS = 250;

    private final LongSupplier usedBytes;
    private final Runnable collector;
    private long limit = LEAST_WORTH_COLLECTING;

    HeapTrimmer(LongSupplier usedBytes, Runnable collector) {
        this.usedBytes = usedBytes;
        this.collector = collector;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    static void start() {
        Runtime java = Runtime.getRuntime();
        HeapTrimmer trimmer = new HeapTrimmer(() -> java.totalMemory() - java.freeMemory(), System::gc);
        Executors.newSingleThreadScheduledExecutor(task -> {
                    Thread thread = new Thread(task, "weir-heap");
                    thread.setDaemon(true);
                    return thread;
                })
                .scheduleWithFixedDelay(trimmer, MILLIS_BETWEEN_LOOKS, MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
    }

    @Override
    public void run() {
        if (usedBytes.getAsLong() > limit) {
            collector.run();
            limit = Math.max(LEAST_WORTH_COLLECTING, (long) (usedBytes.getAsLong() * GROWTH));
        }
    }
}
