package dev.weir.engine.detect.state;

import dev.weir.engine.packet.Packet;
import dev.weir.model.BitScope;
import dev.weir.model.Effect;

/** The tags of hosts. A worker uses it only in its turn. */
public final class HostTags {
    private static final String TAG = "";
    private static final int SLOT_BITS = 14;
    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    private final TrackTable<Tag> tags;
    private volatile boolean tagged;
    /** By a hash of the address. A stale or shared slot only makes a worker wait for nothing. */
    private final boolean[] everTagged = new boolean[1 << SLOT_BITS];

    HostTags(TrackTable<Tag> tags) {
        this.tags = tags;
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
