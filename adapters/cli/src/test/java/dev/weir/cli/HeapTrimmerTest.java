package dev.weir.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class HeapTrimmerTest {
    private static final long MIB = 1 << 20;

    private long alive;
    private long garbage;
    private int collections;
    private final HeapTrimmer trimmer = new HeapTrimmer(() -> alive + garbage, () -> {
        garbage = 0;
        collections++;
    });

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
    void aLargeLiveHeapIsNotCollectedOverAndOver() {
        alive = 2000 * MIB;
        for (int look = 0; look < 50; look++) {
            garbage += 10 * MIB;
            trimmer.run();
        }

        assertEquals(1, collections);
    }
}
