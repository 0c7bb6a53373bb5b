package dev.weir.automata.dfa;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DfaProductTest {
    @Property(tries = 200, seed = "1")
    void theJoinOfMinimalDfasMatchesAsTheSubsetConstructionAndIsNoLarger(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> patterns = TestDfas.randomPatterns(random, 1 + random.nextInt(4));
        Dfa joined = Objects.requireNonNull(DfaProduct.of(TestDfas.own(patterns), TestDfas.ROOMY));
        Dfa reference = TestDfas.reference(patterns);
        byte[] data = TestDfas.randomInput(random);
        assertEquals(TestDfas.matches(List.of(reference), data), TestDfas.matches(List.of(joined), data));
        assertTrue(joined.states() <= reference.states(), patterns::toString);
    }

    @Test
    void statesThatNoInputTellsApartAreMerged() {
        assertEquals(5, TestDfas.own(List.of("(ab|ab).*cd")).get(0).states());
    }

    @Test
    void aChainTooLongToMinimiseIsKeptAsItIs() {
        List<String> pattern = List.of("^(0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ|ab|ab)c{3000}");
        assertEquals(
                TestDfas.reference(pattern).states(),
                TestDfas.own(pattern).get(0).states());
    }

    @Test
    void aJoinPastTheBudgetIsGivenUp() {
        List<Dfa> parts = TestDfas.own(List.of("abc", "def"));
        assertEquals(7, DfaProduct.countStates(parts.get(0), parts.get(1), 7));
        assertEquals(6, DfaProduct.countStates(parts.get(0), parts.get(1), 5));
        assertNull(DfaProduct.of(parts, 6));
    }
}
