package dev.weir.engine.session;

import dev.weir.engine.app.Protocol;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.Endpoints;
import dev.weir.engine.packet.Packet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The flows that other flows have announced, such as FTP's data channels. One table serves all workers, and each uses it
 * only in its packet's turn, so that what is found does not depend on the number of threads.
 */
public final class Announcements {
    private static final int MOST_WAITING = 65_536;
    private static final long LIFETIME_MICROS = 30_000_000;
    private static final int HOST_PAIR_SLOTS = 1 << 16;
    private static final int WITHOUT_CASE_BITS = 0xDFDF_DFDF;
    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    /** Oldest first. */
    private final Map<Key, Announcement> waiting = new LinkedHashMap<>();

    private final Counter dropped;
    private final int[] commands;
    /** By a hash of the two hosts. A stale or shared slot only makes a worker wait for nothing. */
    private final boolean[] foreseen = new boolean[HOST_PAIR_SLOTS];

    /** What the announcing flow knows of the coming one. */
    record Announcement(String protocol, Object note, long parentId, long micros) {}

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
            return Arrays.compare(words(), other.words());
        }

        private long[] words() {
            return new long[] {firstHigh, firstLow, secondHigh, secondLow, port};
        }
    }

    public Announcements(List<Protocol> protocols, Counters counters) {
        commands = protocols.stream()
                .flatMap(protocol -> protocol.announcingCommands().stream())
                .mapToInt(command -> Bytes.i32(Bytes.ascii(command), 0))
                .toArray();
        dropped = counters.loss(
                "app_layer.expectations_dropped", "announced flows were forgotten because too many were waiting");
    }

    /** Looks at each packet, in order and before any worker does, for a sign that an announcement is coming. */
    public void foresee(Packet packet) {
        if (packet.isTcp() && packet.payloadLength() >= Integer.BYTES) {
            int start = Bytes.i32(packet.data, packet.payloadFrom) & WITHOUT_CASE_BITS;
            for (int command : commands) {
                if (start == command) {
                    foreseen[slot(packet)] = true;
                }
            }
        }
    }

    /** Whether an earlier packet, which another worker may not have reached, could announce the flow. */
    boolean isForeseen(Flow flow) {
        return foreseen[slot(flow)];
    }

    private static int slot(Endpoints hosts) {
        return Long.hashCode((hosts.sourceLow + hosts.destinationLow) * GOLDEN_RATIO) & (HOST_PAIR_SLOTS - 1);
    }

    synchronized void add(Flow parent, int port, Announcement announcement) {
        Key key = Key.of(parent, port);
        waiting.remove(key);
        for (Iterator<Announcement> oldest = waiting.values().iterator(); oldest.hasNext(); oldest.remove()) {
            if (!hasExpired(oldest.next(), announcement.micros())) {
                if (waiting.size() < MOST_WAITING) {
                    break;
                }
                dropped.increment();
            }
        }
        waiting.put(key, announcement);
    }

    @Nullable
    synchronized Announcement claim(Flow flow, long micros) {
        Announcement found = waiting.isEmpty() ? null : waiting.remove(Key.of(flow, flow.destinationPort));
        return found == null || hasExpired(found, micros) ? null : found;
    }

    private static boolean hasExpired(Announcement announcement, long micros) {
        return micros - announcement.micros() > LIFETIME_MICROS;
    }
}
