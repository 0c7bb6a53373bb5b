package dev.weir.engine.detect.state;

import dev.weir.engine.base.Counters;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A capped table that forgets its least recently used entry first. */
final class TrackTable<V> {
    private static final int BYTES_PER_ENTRY = 128;
    private static final int FIRST_CAPACITY = 16;
    private static final float LOAD_FACTOR = 0.75f;

    private final Map<TrackKey, V> entries = new LinkedHashMap<>(FIRST_CAPACITY, LOAD_FACTOR, true);
    private final long capacity;
    private final Counters.Counter evicted;

    TrackTable(long memoryCap, Counters.Counter evicted) {
        this.capacity = Math.max(1, memoryCap / BYTES_PER_ENTRY);
        this.evicted = evicted;
    }

    @Nullable
    V get(TrackKey key) {
        return entries.get(key);
    }

    void put(TrackKey key, V value) {
        entries.put(key, value);
        if (entries.size() > capacity) {
            entries.remove(entries.keySet().iterator().next());
            evicted.increment();
        }
    }

    void remove(TrackKey key) {
        entries.remove(key);
    }
}
