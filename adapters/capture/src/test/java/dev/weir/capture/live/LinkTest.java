package dev.weir.capture.live;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class LinkTest {
    @Test
    void theKernelsCountsMayWrap() {
        assertEquals(15, WatchedInterface.growth(0xFFFF_FFFBL, 10));
        assertEquals(0xF000_0000L, WatchedInterface.growth(0, 0xF000_0000L));
    }
}
