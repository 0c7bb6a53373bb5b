package dev.weir.automata.d2fa;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.dfa.TestDfas;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class D2faTest {
    /** Gives a DFA more byte classes than one word of the bitmap holds. */
    private static final String MANY_CLASSES = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZfghijklmnopqrstuvwxyz_#%&,;<=>@";

    @Property(tries = 200, seed = "1")
    void itFindsWhatItsDfaFindsInAtMostTwoVisitsForEachByte(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> patterns = new ArrayList<>(TestDfas.randomPatterns(random, 3));
        patterns.add(random.nextInt(4), MANY_CLASSES.substring(random.nextInt(MANY_CLASSES.length())));
        Dfa dfa = TestDfas.reference(patterns);
        D2fa d2fa = D2fa.of(dfa);
        byte[] data = TestDfas.randomInput(random);
        assertEquals(TestDfas.matches(List.of(dfa), data), TestDfas.matches(List.of(d2fa), data));
        assertEquals(dfa.states(), d2fa.states());
        assertEquals(dfa.isAnchored(), d2fa.isAnchored());
        int visits = 0;
        int state = d2fa.start();
        for (int at = 0; at < data.length; at++) {
            visits += d2fa.visits(state, data[at]);
            state = d2fa.step(state, data[at]);
            assertTrue(visits <= 2 * (at + 1), patterns::toString);
        }
    }

    @Test
    void statesThatAreStoredWholeDoNotMakeTheirChildrenSo() {
        Random random = new Random(1);
        List<String> words = Stream.generate(() -> random.ints(20, 'a', 'z' + 1)
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining()))
                .limit(700)
                .toList();
        Dfa dfa = TestDfas.reference(words);
        assertTrue(D2fa.of(dfa).bytes() < dfa.bytes() / 4);
    }

    @Test
    void itIsAFractionOfItsDfasSizeAlsoBehindAGap() {
        List<String> patterns = IntStream.range(0, 3)
                .mapToObj(i -> "ab" + i + ".*" + MANY_CLASSES.substring(20 * i, 20 * i + 20))
                .toList();
        Dfa dfa = TestDfas.reference(patterns);
        assertTrue(D2fa.of(dfa).bytes() < dfa.bytes() / 5);
    }
}
