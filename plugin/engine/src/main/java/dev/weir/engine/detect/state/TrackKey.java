package dev.weir.engine.detect.state;

import com.google.common.collect.ComparisonChain;
import dev.weir.engine.packet.Endpoints;
import dev.weir.model.AddressRange;
import dev.weir.model.BitScope;
import dev.weir.model.Track;
import org.jspecify.annotations.Nullable;

/**
 * A name and whatever it is tracked by: one address, two, a flow or nothing. It is comparable so that a hash table
 * stays quick even if a sender makes its addresses collide.
 */
record TrackKey(String name, int ipVersion, long high, long low, long otherHigh, long otherLow)
        implements Comparable<TrackKey> {

    static TrackKey of(String name, Track track, Endpoints ends, long flowId) {
        int version = ends.ipVersion;
        return switch (track) {
            case SOURCE, EITHER -> new TrackKey(name, version, ends.sourceHigh, ends.sourceLow, 0, 0);
            case DESTINATION -> new TrackKey(name, version, ends.destinationHigh, ends.destinationLow, 0, 0);
            case PAIR -> pair(name, ends);
            case RULE -> new TrackKey(name, 0, 0, 0, 0, 0);
            case FLOW -> new TrackKey(name, 0, 0, flowId, 0, 0);
        };
    }

    static TrackKey of(String name, BitScope scope, Endpoints ends) {
        Track host = scope == BitScope.SOURCE_HOST ? Track.SOURCE : Track.DESTINATION;
        return of(name, scope == BitScope.ADDRESS_PAIR ? Track.PAIR : host, ends, 0);
    }

    /** The version is negated, which keeps a pair apart from a lone host. */
    private static TrackKey pair(String name, Endpoints ends) {
        int version = -ends.ipVersion;
        return AddressRange.compare(ends.sourceHigh, ends.sourceLow, ends.destinationHigh, ends.destinationLow) <= 0
                ? new TrackKey(
                        name, version, ends.sourceHigh, ends.sourceLow, ends.destinationHigh, ends.destinationLow)
                : new TrackKey(
                        name, version, ends.destinationHigh, ends.destinationLow, ends.sourceHigh, ends.sourceLow);
    }

    // Written out because a record's own equals and hashCode are slow until the JIT compiler has seen them.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TrackKey that && compareTo(that) == 0;
    }

    @Override
    public int hashCode() {
        return Long.hashCode((((name.hashCode() * 31L + high) * 31 + low) * 31 + otherHigh) * 31 + otherLow);
    }

    @Override
    public int compareTo(TrackKey that) {
        return ComparisonChain.start()
                .compare(low, that.low)
                .compare(high, that.high)
                .compare(otherLow, that.otherLow)
                .compare(otherHigh, that.otherHigh)
                .compare(ipVersion, that.ipVersion)
                .compare(name, that.name)
                .result();
    }
}
