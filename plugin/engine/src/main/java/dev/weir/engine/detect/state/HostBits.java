package dev.weir.engine.detect.state;

import com.google.common.collect.ComparisonChain;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.session.Turn;
import dev.weir.model.BitScope;
import dev.weir.model.Effect;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * The bits of hosts and address pairs. A change is only noted, with its place in the order of work, so its worker need
 * not wait. A reader waits for its turn, and then applies the changes that came before it.
 */
public final class HostBits {
    private static final long MICROS_PER_SECOND = 1_000_000;
    private static final long UNSET = Long.MIN_VALUE;

    private final TrackTable<Long> expiries;
    private final Queue<Change> noted = new PriorityQueue<>();
    private long changes;

    /** {@code number} orders the changes of one place. */
    private record Change(long item, long rank, long number, TrackKey key, long expiry) implements Comparable<Change> {
        @Override
        public int compareTo(Change other) {
            return ComparisonChain.start()
                    .compare(item, other.item)
                    .compare(rank, other.rank)
                    .compare(number, other.number)
                    .result();
        }

        boolean comesAfter(long otherItem, long otherRank) {
            return item > otherItem || (item == otherItem && rank > otherRank);
        }
    }

    HostBits(TrackTable<Long> expiries) {
        this.expiries = expiries;
    }

    public boolean isSet(BitScope scope, String name, Packet packet, Turn turn) {
        turn.awaitTurn();
        synchronized (this) {
            applyThrough(turn.item(), turn.rank());
            Long expiry = expiries.get(TrackKey.of(name, scope, packet));
            return expiry != null && packet.micros <= expiry;
        }
    }

    public synchronized void change(Effect.ChangeBit bit, boolean on, Packet packet, Turn turn) {
        long expiry = on ? packet.micros + bit.expirySeconds() * MICROS_PER_SECOND : UNSET;
        noted.add(
                new Change(turn.item(), turn.rank(), changes++, TrackKey.of(bit.name(), bit.scope(), packet), expiry));
    }

    /** Applies the changes up to a place that every worker has passed. */
    public synchronized void applyThrough(long item, long rank) {
        while (!noted.isEmpty() && !noted.element().comesAfter(item, rank)) {
            Change change = noted.remove();
            if (change.expiry() == UNSET) {
                expiries.remove(change.key());
            } else {
                expiries.put(change.key(), change.expiry());
            }
        }
    }
}
