package dev.weir.engine.detect.intel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Scores of networks of one IP version. An address takes the score of the smallest network that holds it. */
final class PrefixScores {
    static final int NONE = -1;
    static final int ADDRESS_BITS = 128;

    /** A network comes after all those that hold it. */
    private static final Comparator<Network> ORDER = Comparator.comparing(Network::high, Long::compareUnsigned)
            .thenComparing(Network::low, Long::compareUnsigned)
            .thenComparingInt(Network::bits);

    private final Network[] networks;

    /** For each network, the smallest other one that holds it, or -1. */
    private final int[] parents;

    /** The addresses that share their first {@code bits} of 128 with this one. */
    record Network(long high, long low, int bits, int score) {
        Network {
            high &= mask(bits);
            low &= mask(bits - Long.SIZE);
        }

        boolean holds(long otherHigh, long otherLow) {
            return (otherHigh & mask(bits)) == high && (otherLow & mask(bits - Long.SIZE)) == low;
        }

        private static long mask(int count) {
            return count <= 0 ? 0 : -1L << (Long.SIZE - Math.min(count, Long.SIZE));
        }
    }

    /** Of two scores for one network, the later counts. */
    PrefixScores(List<Network> listed) {
        networks = listed.toArray(new Network[0]);
        Arrays.sort(networks, ORDER);
        parents = new int[networks.length];
        for (int i = 0; i < networks.length; i++) {
            boolean repeat = i > 0 && ORDER.compare(networks[i - 1], networks[i]) == 0;
            parents[i] = repeat ? parents[i - 1] : holder(i - 1, networks[i].high(), networks[i].low());
        }
    }

    int score(long high, long low) {
        int from = 0;
        int to = networks.length;
        while (from < to) {
            int middle = (from + to) >>> 1;
            Network network = networks[middle];
            int order = network.high() == high
                    ? Long.compareUnsigned(network.low(), low)
                    : Long.compareUnsigned(network.high(), high);
            if (order <= 0) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        int found = holder(from - 1, high, low);
        return found < 0 ? NONE : networks[found].score();
    }

    private int holder(int nearest, long high, long low) {
        int at = nearest;
        while (at >= 0 && !networks[at].holds(high, low)) {
            at = parents[at];
        }
        return at;
    }
}
