package dev.weir.engine.detect.index;

import dev.weir.engine.packet.Endpoints;
import dev.weir.model.AddressSet;
import dev.weir.model.Header;
import dev.weir.model.Rule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Sorts traffic by whether each of its ends is in one set of addresses: the one that most rules name as their source,
 * which is the home network or its opposite. Most rules fit only one of the four zones, so a zone's own payload
 * triggers are fewer, and quicker to seek.
 */
public record Zones(AddressSet inside) {
    public static final int COUNT = 4;

    /** In place of a rule, if none names a source. */
    static final int NO_EXAMPLE = -1;

    private static final int SOURCE_INSIDE = 1;
    private static final int DESTINATION_INSIDE = 2;

    /** The zones that an index was built for, given the rules by their numbers. */
    public static Zones of(int example, IntFunction<Rule> rules) {
        return new Zones(
                example == NO_EXAMPLE
                        ? AddressSet.ANY
                        : rules.apply(example).header().sources());
    }

    /** The number of a rule whose sources are the best set to sort by. */
    static int chooseExample(List<Rule> rules) {
        Map<AddressSet, Integer> uses = new HashMap<>();
        int best = NO_EXAMPLE;
        int most = 0;
        for (int number = 0; number < rules.size(); number++) {
            AddressSet sources = rules.get(number).header().sources();
            int count = sources.isAny() ? 0 : uses.merge(sources, 1, Integer::sum);
            // A set and its opposite give the same zones, so the lead passes between them harmlessly.
            if (count > most) {
                most = count;
                best = number;
            }
        }
        return best;
    }

    public int of(Endpoints ends) {
        boolean v6 = ends.ipVersion == 6;
        return (inside.contains(v6, ends.sourceHigh, ends.sourceLow) ? SOURCE_INSIDE : 0)
                | (inside.contains(v6, ends.destinationHigh, ends.destinationLow) ? DESTINATION_INSIDE : 0);
    }

    /** A bit for each zone in which a packet can fit the header. */
    int fittedBy(Header header, Map<AddressSet, Integer> knownSides) {
        int sources = knownSides.computeIfAbsent(header.sources(), this::sides);
        int destinations = knownSides.computeIfAbsent(header.destinations(), this::sides);
        boolean oneWay = header.orientation() == Header.Orientation.ONE_WAY;
        return zonesBetween(sources, destinations) | (oneWay ? 0 : zonesBetween(destinations, sources));
    }

    /** Bit 0 says that the set has addresses outside, and bit 1 that it has some inside. */
    private int sides(AddressSet set) {
        AddressSet outside = set.minus(inside);
        return (outside.isEmpty() ? 0 : 1) | (outside.equals(set) ? 0 : 2);
    }

    private static int zonesBetween(int sourceSides, int destinationSides) {
        int zones = 0;
        for (int zone = 0; zone < COUNT; zone++) {
            zones |= (sourceSides >>> (zone & SOURCE_INSIDE) & destinationSides >>> zone / DESTINATION_INSIDE & 1)
                    << zone;
        }
        return zones;
    }
}
