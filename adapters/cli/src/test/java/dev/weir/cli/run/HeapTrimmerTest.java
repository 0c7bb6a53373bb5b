package dev.weir.cli.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.base.Counters;
import org.junit.jupiter.api.Test;

class HeapTrimmerTest {
    private static final long MIB = 1 << 20;

    private final Counters counters = new Counters();
    private long alive;
    private long garbage;
    private int collections;
    private final HeapTrimmer trimmer = new HeapTrimmer(
            () -> alive + garbage,
            () -> {
                garbage = 0;
                collections++;
            },
            counters);

    @Test
    void garbageNeverPilesUp() {
        alive = 100 * MIB;
        for (int look = 0; look < 1000; look++) {
            garbage += 10 * MIB;
            trimmer.run();
            assertTrue(alive + garbage <= HeapTrimmer.LEAST_WORTH_COLLECTING);
        }
    }

    @Test
    void aSmallerHeapIsCollectedOnlyOnceMostFlowsHaveEnded() {
        Counters.Counter open = counters.counter("flow.active");
        counters.counter("flow.total").add(100);
        open.add(60);
        garbage = HeapTrimmer.LEAST_WHEN_MOSTLY_ENDED + 1;
        trimmer.run();
        assertEquals(0, collections);
        open.add(-20);
        trimmer.run();
        garbage = HeapTrimmer.LEAST_WHEN_MOSTLY_ENDED + 1;
        trimmer.run();
        assertEquals(1, collections);
    }

    @Test
    void theEndIsNearByTrafficAndNotByStoredBytes() {
        assertTrue(HeapTrimmer.isNearlyOver(200 * MIB, 100 * MIB, 95 * MIB));
        assertFalse(HeapTrimmer.isNearlyOver(200 * MIB, 100 * MIB, 900 * MIB));
        assertFalse(HeapTrimmer.isNearlyOver(-1, 100 * MIB, 95 * MIB));
    }

    @Test
    void aLargeLiveHeapIsNotCollectedOverAndOver() {
        alive = 2000 * MIB;
        for (int look = 0; look < 50; look++) {
            garbage += 10 * MIB;
            trimmer.run();
        }

        assertEquals(1, collections);
    }
}
