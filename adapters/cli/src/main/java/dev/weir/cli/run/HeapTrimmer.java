package dev.weir.cli.run;

import dev.weir.engine.base.Counters;
import dev.weir.engine.pipeline.PacketSource;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Collects the whole heap once it has outgrown what was last alive. The parallel collector, which is the quickest for a
 * replay, would otherwise let ended flows pile up until the heap reached its limit.
 */
final class HeapTrimmer implements Runnable, AutoCloseable {
    static final long LEAST_WORTH_COLLECTING = 448L << 20;

    /** A collection costs as much as is alive, so it pays sooner once most flows have ended. */
    static final long LEAST_WHEN_MOSTLY_ENDED = 224L << 20;

    /** So little input cannot grow the heap by much. */
    private static final long LAST_BYTES = 128L << 20;

    private static final double GROWTH = 1.25;
    private static final long MILLIS_BETWEEN_LOOKS = 100;

    private final LongSupplier usedBytes;
    private final Runnable collector;
    private final Counters counters;
    private @Nullable ScheduledExecutorService timer;
    private long lastAlive;
    private long endedBefore;

    HeapTrimmer(LongSupplier usedBytes, Runnable collector, Counters counters) {
        this.usedBytes = usedBytes;
        this.collector = collector;
        this.counters = counters;
    }

    /** Watches the heap until the source is nearly over, if the launcher has asked for that. */
    @SuppressWarnings("FutureReturnValueIgnored")
    static HeapTrimmer start(PacketSource source, Counters counters) {
        Runtime java = Runtime.getRuntime();
        HeapTrimmer trimmer = new HeapTrimmer(
                () -> isNearlyOver(source.size(), source.position(), counters.total("decoder.bytes"))
                        ? 0
                        : java.totalMemory() - java.freeMemory(),
                System::gc,
                counters);
        if (Boolean.getBoolean("weir.trim-heap")) {
            trimmer.timer = Executors.newSingleThreadScheduledExecutor(task -> {
                Thread thread = new Thread(task, "weir-heap");
                thread.setDaemon(true);
                return thread;
            });
            trimmer.timer.scheduleWithFixedDelay(
                    trimmer, MILLIS_BETWEEN_LOOKS, MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
        }
        return trimmer;
    }

    /** The rest of a compressed file is taken to unpack as its start did. */
    static boolean isNearlyOver(long size, long position, long decodedBytes) {
        double expansion = Math.max(1, (double) decodedBytes / Math.max(1, position));
        return size >= 0 && (size - position) * expansion < LAST_BYTES;
    }

    @Override
    public void run() {
        long used = usedBytes.getAsLong();
        if (used <= Math.max(LEAST_WHEN_MOSTLY_ENDED, lastAlive * GROWTH)) {
            return;
        }
        long open = counters.total("flow.active");
        long ended = counters.total("flow.total") - open;
        if (used > LEAST_WORTH_COLLECTING || ended - endedBefore > open) {
            collector.run();
            lastAlive = usedBytes.getAsLong();
            endedBefore = ended;
        }
    }

    @Override
    public void close() {
        if (timer != null) {
            timer.shutdown();
        }
    }
}
