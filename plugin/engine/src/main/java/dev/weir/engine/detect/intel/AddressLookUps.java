package dev.weir.engine.detect.intel;

import dev.weir.engine.base.Counters;
import dev.weir.engine.packet.Packet;
import dev.weir.model.Condition;
import dev.weir.model.NumberTest;
import org.jspecify.annotations.Nullable;

/** One worker's tests of a packet's addresses against reputation and country. */
public final class AddressLookUps {
    private static final int REMEMBERED_BITS = 12;
    private static final long SPREAD = 0x9E3779B97F4A7C15L;

    private final Intelligence data;
    private final Counters.Counter unreadable;

    /** The database allocates for each look-up, so recent answers are kept, one for each hash. */
    private final @Nullable Located[] recent = new Located[1 << REMEMBERED_BITS];

    private record Located(Address address, String country) {}

    public AddressLookUps(Intelligence data, Counters counters) {
        this.data = data;
        this.unreadable = counters.loss("geoip.errors", "countries could not be read; replace geoip-database");
    }

    public boolean holds(Condition.Reputation test, Packet packet) {
        return holds(test, test.ends(), packet);
    }

    public boolean holds(Condition.Country test, Packet packet) {
        return holds(test, test.ends(), packet);
    }

    private boolean holds(Condition test, Condition.Ends ends, Packet packet) {
        if (packet.ipVersion == 0) {
            return false;
        }
        if (ends != Condition.Ends.DESTINATION) {
            boolean source = holds(test, packet.ipVersion, packet.sourceHigh, packet.sourceLow);
            if (ends == Condition.Ends.SOURCE || source == (ends == Condition.Ends.EITHER)) {
                return source;
            }
        }
        return holds(test, packet.ipVersion, packet.destinationHigh, packet.destinationLow);
    }

    private boolean holds(Condition test, int version, long high, long low) {
        if (test instanceof Condition.Reputation reputation) {
            Reputations scores = data.reputations();
            if (scores == null || !scores.hasCategory(reputation.category())) {
                return false;
            }
            int score = scores.score(reputation.category(), version, high, low);
            NumberTest wanted = reputation.test();
            return score == PrefixScores.NONE ? wanted == null : wanted != null && wanted.holds(score);
        }
        Condition.Country countries = (Condition.Country) test;
        String country = country(version, high, low);
        return !country.isEmpty() && countries.codes().contains(country) != countries.negated();
    }

    private String country(int version, long high, long low) {
        int slot = (int) ((high * SPREAD + low) * SPREAD >>> (Long.SIZE - REMEMBERED_BITS));
        Located known = recent[slot];
        if (known != null
                && known.address().low() == low
                && known.address().high() == high
                && known.address().version() == version) {
            return known.country();
        }
        Address address = new Address(version, high, low);
        String country = "";
        Countries database = data.countries();
        try {
            country = database == null ? "" : database.of(address);
        } catch (DataException damaged) {
            unreadable.increment();
        }
        recent[slot] = new Located(address, country);
        return country;
    }
}
