package dev.weir.engine.base;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SpareArraysTest {
    @Property(tries = 50, seed = "1")
    void anArrayHoldsWhatWasAskedAndAtMostAQuarterMore(@ForAll long seed) {
        Random random = new Random(seed);
        SpareArrays spare = new SpareArrays(1 << 20);
        for (int i = 0; i < 200; i++) {
            int wanted = random.nextInt(1 << random.nextInt(16));
            byte[] array = spare.take(wanted);
            assertEquals(SpareArrays.sizeFor(wanted), array.length);
            assertTrue(array.length >= wanted && array.length <= Math.max(SpareArrays.SMALLEST, 1.25 * wanted));
            spare.give(array);
        }
    }

    @Test
    void keepsOnlySoManyBytes() {
        SpareArrays spare = new SpareArrays(1500);
        byte[] first = spare.take(1000);
        byte[] second = spare.take(1000);
        spare.give(first);
        spare.give(second);
        assertSame(first, spare.take(1000));
        assertNotSame(second, spare.take(1000));
        assertEquals(SpareArrays.LARGEST, SpareArrays.sizeFor(SpareArrays.LARGEST));
    }
}
