package dev.weir.engine.detect.index;

import dev.weir.engine.detect.rule.CompiledRule;
import dev.weir.model.AddressRange;
import dev.weir.model.AddressSet;
import dev.weir.model.Header;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Gives the addresses that none of some rules tells apart the same class. All IPv6 addresses share the last one. */
final class AddressClasses {
    /** A set of more ranges is left to the confirming step. */
    private static final int MOST_RANGES = 32;

    /** Where each class of IPv4 addresses starts. */
    private final long[] edges;

    AddressClasses(List<CompiledRule> rules) {
        Set<AddressSet> seen = new HashSet<>();
        SortedSet<Long> found = new TreeSet<>(List.of(0L));
        for (CompiledRule rule : rules) {
            Header header = rule.rule().header();
            for (AddressSet set : List.of(header.sources(), header.destinations())) {
                if (isTold(set) && seen.add(set)) {
                    addEdges(set, found);
                }
            }
        }
        edges = new long[found.size()];
        int count = 0;
        for (long edge : found) {
            edges[count++] = edge;
        }
    }

    private static boolean isTold(AddressSet set) {
        return set.ranges().size() <= MOST_RANGES && !set.isAny();
    }

    private static void addEdges(AddressSet set, Set<Long> into) {
        for (AddressRange range : set.ranges()) {
            if (!range.v6()) {
                into.add(range.firstLow());
                into.add(range.lastLow() + 1);
            }
        }
    }

    int count() {
        return edges.length + 1;
    }

    int of(int ipVersion, long low) {
        if (ipVersion != 4) {
            return edges.length;
        }
        int at = Arrays.binarySearch(edges, low);
        return at >= 0 ? at : -at - 2;
    }

    /** Tests the class of a packet's source address, or else of its destination address. */
    @Nullable
    IntPredicate test(Header header, boolean source) {
        AddressSet own = source ? header.sources() : header.destinations();
        AddressSet reversed = source ? header.destinations() : header.sources();
        boolean oneWay = header.orientation() == Header.Orientation.ONE_WAY;
        if (!isTold(own) || (!oneWay && !isTold(reversed))) {
            return null;
        }
        return kind -> meets(own, kind) || (!oneWay && meets(reversed, kind));
    }

    private boolean meets(AddressSet set, int kind) {
        if (kind < edges.length) {
            return set.containsV4((int) edges[kind]);
        }
        return !set.isEmpty() && set.ranges().get(set.ranges().size() - 1).v6();
    }
}
