package dev.weir.engine.decode;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Settings;
import dev.weir.engine.packet.Endpoints;
import dev.weir.engine.packet.FlowKeys;
import dev.weir.engine.packet.Packet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Holds IP fragments until their datagram is whole, too old, or pushed out by newer ones. */
final class Defragmenter {
    private static final long DEFAULT_MEMCAP = 32L << 20;
    private static final long DEFAULT_TRACKERS = 65_535;
    private static final long DEFAULT_TIMEOUT_SECONDS = 60;

    /** The longest untouched comes first. */
    private final Map<Key, Datagram> waiting = new LinkedHashMap<>(16, 0.75f, true);

    private final FlowKeys keys;
    private final HostPolicies hosts;
    private final long memcap;
    private final long mostDatagrams;
    private final long timeoutMicros;
    private final Counter fragmentsV4;
    private final Counter fragmentsV6;
    private final Counter reassembledV4;
    private final Counter reassembledV6;
    private final Counter timedOut;
    private final Counter evicted;
    private long bytes;

    /** A keyed hash is among the parts, so that a sender cannot aim at one bucket. */
    private record Key(
            long sourceHigh,
            long sourceLow,
            long destinationHigh,
            long destinationLow,
            long scope,
            int kind,
            int id,
            int hash) {
        // Written out, since a record's own methods take tens of milliseconds to link and are slow until optimised.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && (hash == key.hash && id == key.id && kind == key.kind && scope == key.scope)
                    && (sourceHigh == key.sourceHigh && sourceLow == key.sourceLow)
                    && (destinationHigh == key.destinationHigh && destinationLow == key.destinationLow);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    Defragmenter(Settings settings, Counters counters) {
        keys = new FlowKeys(settings);
        hosts = new HostPolicies(settings);
        memcap = settings.number("defrag.memcap", DEFAULT_MEMCAP);
        mostDatagrams = settings.number("defrag.trackers", DEFAULT_TRACKERS);
        timeoutMicros = TimeUnit.SECONDS.toMicros(settings.number("defrag.timeout", DEFAULT_TIMEOUT_SECONDS));
        fragmentsV4 = counters.counter("defrag.ipv4.fragments");
        fragmentsV6 = counters.counter("defrag.ipv6.fragments");
        reassembledV4 = counters.counter("defrag.ipv4.reassembled");
        reassembledV6 = counters.counter("defrag.ipv6.reassembled");
        timedOut = counters.loss(
                "defrag.mgr.tracker_timeout", "fragmented packets never became whole; check the capture for loss");
        evicted = counters.loss(
                "defrag.max_trackers_reached",
                "fragmented packets were dropped for lack of room; raise defrag.memcap and defrag.trackers");
    }

    /** Takes a fragment. If it completes a datagram, returns that, decoded. */
    @Nullable
    Packet add(Packet fragment, PacketSink sink) {
        boolean v4 = fragment.ipVersion == 4;
        (v4 ? fragmentsV4 : fragmentsV6).increment();
        Key key = keyOf(fragment);
        Datagram datagram = waiting.get(key);
        if (datagram != null && isStale(datagram, fragment.micros)) {
            timedOut.increment();
            bytes -= datagram.bytes();
            datagram = null;
        }
        if (datagram == null) {
            datagram = new Datagram();
            waiting.put(key, datagram);
        } else {
            bytes -= datagram.bytes();
        }
        datagram.add(fragment);
        if (!datagram.isWhole()) {
            bytes += datagram.bytes();
            trim(fragment.micros);
            return null;
        }
        waiting.remove(key);
        (v4 ? reassembledV4 : reassembledV6).increment();
        return datagram.assemble(fragment, hosts.ofDestination(fragment), sink);
    }

    private Key keyOf(Packet packet) {
        boolean v4 = packet.ipVersion == 4;
        int id = v4
                ? Bytes.u16(packet.data, packet.ipAt + Ipv4Layer.ID_AT)
                : Bytes.i32(packet.data, packet.ipv6FragmentAt + Integer.BYTES);
        // IPv6 fragments of one datagram need not agree on their next header.
        int kind = v4 ? packet.protocol : -1;
        Endpoints ends = new Endpoints();
        ends.copyEndpoints(packet);
        ends.protocol = 0;
        int hash = FlowKeys.keyedHash(ends, keys.scope(packet) * 31 + id);
        return new Key(
                ends.sourceHigh,
                ends.sourceLow,
                ends.destinationHigh,
                ends.destinationLow,
                keys.scope(packet),
                kind,
                id,
                hash);
    }

    private boolean isStale(Datagram datagram, long nowMicros) {
        return nowMicros - datagram.lastMicros() > timeoutMicros;
    }

    private void trim(long nowMicros) {
        Iterator<Datagram> oldestFirst = waiting.values().iterator();
        while (oldestFirst.hasNext()) {
            Datagram datagram = oldestFirst.next();
            boolean stale = isStale(datagram, nowMicros);
            if (!stale && bytes <= memcap && waiting.size() <= mostDatagrams) {
                return;
            }
            (stale ? timedOut : evicted).increment();
            bytes -= datagram.bytes();
            oldestFirst.remove();
        }
    }
}
