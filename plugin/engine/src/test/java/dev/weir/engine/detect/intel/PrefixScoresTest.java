package dev.weir.engine.detect.intel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PrefixScoresTest {
    @Property(tries = 200, seed = "7")
    void findsTheLastListedOfTheSmallestNetworks(@ForAll long seed) {
        Random random = new Random(seed);
        List<PrefixScores.Network> networks = new ArrayList<>();
        for (int i = random.nextInt(40); i > 0; i--) {
            networks.add(new PrefixScores.Network(half(random), half(random), random.nextInt(129), i));
        }
        PrefixScores scores = new PrefixScores(networks);
        for (int i = 0; i < 50; i++) {
            long high = half(random);
            long low = half(random);
            assertEquals(slowScore(networks, high, low), scores.score(high, low));
        }
    }

    /** Few distinct values, so that networks nest and repeat. */
    private static long half(Random random) {
        return random.nextLong() & 0xC000_0001_0000_0003L;
    }

    private static int slowScore(List<PrefixScores.Network> networks, long high, long low) {
        int score = PrefixScores.NONE;
        int bits = -1;
        for (PrefixScores.Network network : networks) {
            int shared = network.high() == high
                    ? Long.SIZE + Long.numberOfLeadingZeros(network.low() ^ low)
                    : Long.numberOfLeadingZeros(network.high() ^ high);
            if (shared >= network.bits() && network.bits() >= bits) {
                score = network.score();
                bits = network.bits();
            }
        }
        return score;
    }
}
