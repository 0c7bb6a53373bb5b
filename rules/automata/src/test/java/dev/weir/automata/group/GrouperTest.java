package dev.weir.automata.group;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.dfa.TestDfas;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GrouperTest {
    @Property(tries = 150, seed = "1")
    void groupsStayWithinTheBudgetAndFindEveryMatch(@ForAll long seed) {
        Random random = new Random(seed);
        List<Dfa> own = TestDfas.own(TestDfas.randomPatterns(random, 2 + random.nextInt(12)));
        int budget = own.stream().mapToInt(Dfa::states).max().orElseThrow() + random.nextInt(60);
        Grouper grouper = new Grouper(budget);
        byte[] data = TestDfas.randomInput(random);
        for (List<Dfa> groups : List.of(
                grouper.underBudget(own.subList(2, own.size()), own.subList(0, 2)),
                grouper.inGroups(own, 1 + random.nextInt(4)))) {
            assertTrue(groups.stream().allMatch(group -> group.states() <= budget));
            assertEquals(TestDfas.matches(own, data), TestDfas.matches(groups, data));
        }
    }

    @Property(tries = 100, seed = "2")
    void noSingleMoveImprovesOnTheGreedySearch(@ForAll long seed) {
        Random random = new Random(seed);
        Interactions pairs = Interactions.measure(TestDfas.own(TestDfas.randomPatterns(random, 9)), TestDfas.ROOMY);
        int[] initial = Partitions.initial(pairs, 3);
        int[] best = Partitions.improve(pairs, 3, initial);
        assertTrue(pairs.estimate(best) <= pairs.estimate(initial));
        for (int move = 0; move < 3 * best.length; move++) {
            int[] moved = best.clone();
            moved[move / 3] = move % 3;
            assertTrue(pairs.estimate(moved) >= pairs.estimate(best));
        }
    }

    @Test
    void gapsInteractAndAreDealtToDifferentGroups() {
        List<Dfa> own = TestDfas.own(List.of("ab.*cd", "ef.*gh", "ij", "kl"));
        Interactions pairs = Interactions.measure(own, TestDfas.ROOMY);
        assertEquals(0, pairs.value(2, 3));
        assertTrue(pairs.value(0, 1) > 0);
        assertTrue(pairs.expansionPower(0) > pairs.expansionPower(2));
        int[] groupOf = Partitions.initial(pairs, 2);
        assertNotEquals(groupOf[0], groupOf[1]);
        assertEquals(3, new Grouper(TestDfas.ROOMY).inGroups(own, 3).size());
    }

    @Test
    void batchesThatFitTogetherEndUpInOneDfa() {
        List<Dfa> own = TestDfas.own(
                IntStream.range(0, 300).mapToObj(i -> "x" + i + "y+").toList());
        assertEquals(1, new Grouper(4096).underBudget(own, List.of()).size());
    }
}
