package dev.weir.engine.detect;

import org.jspecify.annotations.Nullable;

/**
 * What the rules make of the ends and the protocol that all packets of a flow direction share. Flows with the same
 * outlook mostly share one object, which so stays in the cache.
 */
final class Outlook {
    final PacketLane lane;
    final String protocol;
    /** The sieve's rules that fit. */
    final long[] shortlist;

    final @Nullable Triggers triggers;
    /** The rules whose block lists hold one of the addresses. */
    final int[] listed;

    Outlook(PacketLane lane, String protocol, long[] shortlist, @Nullable Triggers triggers, int[] listed) {
        this.lane = lane;
        this.protocol = protocol;
        this.shortlist = shortlist;
        this.triggers = triggers;
        this.listed = listed;
    }
}
