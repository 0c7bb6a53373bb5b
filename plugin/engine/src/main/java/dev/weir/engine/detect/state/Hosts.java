package dev.weir.engine.detect.state;

import dev.weir.engine.base.Counters;
import dev.weir.engine.packet.Packet;
import dev.weir.model.BitScope;
import dev.weir.model.Effect;

/** The bits and tags of hosts and address pairs. A worker uses it only after {@link Ordering#awaitTurn}. */
public final class Hosts {
    private static final long MICROS_PER_SECOND = 1_000_000;
    private static final String TAG = "";
    private static final int SLOT_BITS = 14;
    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    private final TrackTable<Long> bitExpiries;
    private final TrackTable<Tag> tags;
    private volatile boolean tagged;
    /** By a hash of the address. A stale or shared slot only makes a worker wait for nothing. */
    private final boolean[] everTagged = new boolean[1 << SLOT_BITS];

    Hosts(long memoryCap, Counters counters) {
        Counters.Counter evicted =
                counters.loss("host.memcap", "host bits or tags were forgotten for want of room; raise host.memcap");
        bitExpiries = new TrackTable<>(memoryCap, evicted);
        tags = new TrackTable<>(memoryCap, evicted);
    }

    public boolean hasBit(BitScope scope, String name, Packet packet) {
        Long expiry = bitExpiries.get(TrackKey.of(name, scope, packet));
        return expiry != null && packet.micros <= expiry;
    }

    public void setBit(Effect.ChangeBit bit, boolean on, Packet packet) {
        TrackKey key = TrackKey.of(bit.name(), bit.scope(), packet);
        if (on) {
            bitExpiries.put(key, packet.micros + bit.expirySeconds() * MICROS_PER_SECOND);
        } else {
            bitExpiries.remove(key);
        }
    }

    public void tag(Effect.Tag effect, Packet packet) {
        tags.put(TrackKey.of(TAG, effect.scope(), packet), new Tag(effect, packet.micros));
        everTagged[slot(packet.sourceLow)] |= effect.scope() != BitScope.DESTINATION_HOST;
        everTagged[slot(packet.destinationLow)] |= effect.scope() != BitScope.SOURCE_HOST;
        tagged = true;
    }

    /** False if neither host has ever been tagged. Any thread may ask at any time. */
    public boolean mayBeTagged(Packet packet) {
        return tagged && (everTagged[slot(packet.sourceLow)] || everTagged[slot(packet.destinationLow)]);
    }

    private static int slot(long address) {
        return (int) (address * GOLDEN_RATIO >>> Long.SIZE - SLOT_BITS);
    }

    /** Counts a packet against the tags of its two hosts, and says whether either still holds. */
    public boolean isTagged(Packet packet) {
        boolean source = isTagged(BitScope.SOURCE_HOST, packet);
        boolean destination = isTagged(BitScope.DESTINATION_HOST, packet);
        return source || destination;
    }

    private boolean isTagged(BitScope scope, Packet packet) {
        TrackKey key = TrackKey.of(TAG, scope, packet);
        Tag tag = tags.get(key);
        if (tag != null && tag.covers(packet)) {
            return true;
        }
        tags.remove(key);
        return false;
    }
}
