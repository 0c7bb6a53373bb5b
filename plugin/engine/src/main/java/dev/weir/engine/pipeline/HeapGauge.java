package dev.weir.engine.pipeline;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.List;

/** Says when the heap is about to run out. While under half of it is in use, asking costs next to nothing. */
final class HeapGauge {
    /** Past this share of the room for long-lived objects, a collection finds out how much is really held. */
    private static final double WORTH_COLLECTING = 0.85;

    private static final double TOO_FULL = 0.7;

    private static final long HALF_OF_HEAP = Runtime.getRuntime().maxMemory() / 2;

    private HeapGauge() {}

    /** What is in use may be garbage. */
    static boolean seemsFull() {
        Runtime runtime = Runtime.getRuntime();
        long total = runtime.totalMemory();
        return total >= HALF_OF_HEAP
                && total - runtime.freeMemory() >= HALF_OF_HEAP
                && Tenured.share() >= WORTH_COLLECTING;
    }

    static boolean isFullAfterCollecting() {
        Runtime.getRuntime().gc();
        return Tenured.share() > TOO_FULL;
    }

    /** Apart, since the management classes are slow to load. */
    private static final class Tenured {
        /** Only a pool of long-lived objects offers a threshold. */
        private static final List<MemoryPoolMXBean> POOLS = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
                .toList();

        static double share() {
            double fullest = 0;
            for (MemoryPoolMXBean pool : POOLS) {
                MemoryUsage usage = pool.getUsage();
                fullest = Math.max(fullest, (double) usage.getUsed() / usage.getMax());
            }
            return fullest;
        }
    }
}
