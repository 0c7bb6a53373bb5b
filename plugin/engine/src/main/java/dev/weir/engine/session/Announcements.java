package dev.weir.engine.session;

import com.google.common.collect.ComparisonChain;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.flow.Flow;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The flows that other flows have announced, such as FTP's data channels. One table serves all workers, and a flow
 * sees just the announcements that come before it in the order of work, whatever the number of threads.
 */
public final class Announcements {
    private static final int MOST_WAITING = 65_536;
    private static final int MOST_FOR_A_PORT = 1024;
    /** No worker is ever this many items ahead of another. */
    private static final long FARTHEST_LEAD = 1 << 21;

    private static final long LIFETIME_MICROS = 30_000_000;

    /** Oldest first. A port can have several, since the worker that makes them may be ahead of the one that claims. */
    private final Map<Key, List<Announcement>> waiting = new LinkedHashMap<>();

    private int count;

    private final Counter dropped;
    private final Announcers announcers;

    /** What the announcing flow knows of the coming one. */
    record Announcement(String protocol, Object note, long parentId, long micros, long item, long rank) {
        boolean precedes(long otherItem, long otherRank) {
            return item < otherItem || (item == otherItem && rank < otherRank);
        }
    }

    /** The two hosts, whichever of them connects, and the port connected to. It is ordered, so collisions are cheap. */
    private record Key(long firstHigh, long firstLow, long secondHigh, long secondLow, int port)
            implements Comparable<Key> {
        static Key of(Flow flow, int port) {
            boolean sourceFirst = flow.sourceHigh == flow.destinationHigh
                    ? flow.sourceLow < flow.destinationLow
                    : flow.sourceHigh < flow.destinationHigh;
            return sourceFirst
                    ? new Key(flow.sourceHigh, flow.sourceLow, flow.destinationHigh, flow.destinationLow, port)
                    : new Key(flow.destinationHigh, flow.destinationLow, flow.sourceHigh, flow.sourceLow, port);
        }

        // Written out, since the generated methods cost tens of milliseconds on first use.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && compareTo(key) == 0;
        }

        @Override
        public int hashCode() {
            return Long.hashCode((firstLow * 31 + secondLow) * 31 + port);
        }

        @Override
        public int compareTo(Key other) {
            return ComparisonChain.start()
                    .compare(port, other.port)
                    .compare(firstLow, other.firstLow)
                    .compare(secondLow, other.secondLow)
                    .compare(firstHigh, other.firstHigh)
                    .compare(secondHigh, other.secondHigh)
                    .result();
        }
    }

    public Announcements(List<Protocol> protocols, Counters counters) {
        announcers = new Announcers(protocols);
        dropped = counters.loss(
                "app_layer.expectations_dropped", "announced flows were forgotten because too many were waiting");
    }

    public Announcers announcers() {
        return announcers;
    }

    synchronized void add(Flow parent, int port, Announcement announcement) {
        Key key = Key.of(parent, port);
        List<Announcement> ofKey = Objects.requireNonNullElseGet(waiting.remove(key), ArrayList::new);
        forgetOld(announcement);
        for (int i = ofKey.size() - 1; i >= 0; i--) {
            // Once every worker is past a later announcement for the same port, nobody can claim the earlier ones.
            if (announcement.item() - ofKey.get(i).item() > FARTHEST_LEAD || ofKey.size() - i >= MOST_FOR_A_PORT) {
                forget(ofKey, i);
                break;
            }
        }
        int at = ofKey.size();
        while (at > 0
                && announcement.precedes(
                        ofKey.get(at - 1).item(), ofKey.get(at - 1).rank())) {
            at--;
        }
        ofKey.add(at, announcement);
        count++;
        waiting.put(key, ofKey);
    }

    /** Takes the last announcement of a flow that was made before a place in the order of work. */
    @Nullable
    synchronized Announcement claim(Flow flow, long micros, Turn turn) {
        Key key = waiting.isEmpty() ? null : Key.of(flow, flow.destinationPort);
        List<Announcement> ofKey = key == null ? List.of() : waiting.getOrDefault(key, List.of());
        int earlier = 0;
        while (earlier < ofKey.size() && ofKey.get(earlier).precedes(turn.item(), turn.rank())) {
            earlier++;
        }
        if (earlier == 0) {
            return null;
        }
        Announcement found = ofKey.get(earlier - 1);
        forget(ofKey, earlier);
        if (ofKey.isEmpty()) {
            waiting.remove(key);
        }
        // No worker waits for a flow that has timed out, so what that announces holds only within its sweep.
        boolean outlived = found.rank() != 0 && found.item() != turn.item();
        return outlived || hasExpired(found, micros) ? null : found;
    }

    private void forget(List<Announcement> ofKey, int first) {
        ofKey.subList(0, first).clear();
        count -= first;
    }

    private void forgetOld(Announcement now) {
        for (Iterator<List<Announcement>> oldest = waiting.values().iterator(); oldest.hasNext(); oldest.remove()) {
            List<Announcement> ofKey = oldest.next();
            Announcement last = ofKey.get(ofKey.size() - 1);
            boolean expired = hasExpired(last, now.micros());
            if (count < MOST_WAITING && !(expired && now.item() - last.item() > FARTHEST_LEAD)) {
                break;
            }
            dropped.add(expired ? 0 : 1);
            count -= ofKey.size();
        }
    }

    private static boolean hasExpired(Announcement announcement, long micros) {
        return micros - announcement.micros() > LIFETIME_MICROS;
    }
}
