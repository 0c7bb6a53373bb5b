package dev.weir.engine.base;

import dev.weir.engine.base.Counters.Counter;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A map with a cap. Beyond it, the entry that was put first is dropped and counted. */
public final class RecentMap<K, V> {
    private final Map<K, V> entries = new LinkedHashMap<>();
    private final long cap;
    private final Counter evictions;

    public RecentMap(long cap, Counter evictions) {
        this.cap = cap;
        this.evictions = evictions;
    }

    /** Returns the value that had to go, whether it had the same key or was the oldest. */
    public @Nullable V put(K key, V value) {
        V displaced = entries.put(key, value);
        if (entries.size() > cap) {
            Iterator<V> oldest = entries.values().iterator();
            displaced = oldest.next();
            oldest.remove();
            evictions.increment();
        }
        return displaced;
    }

    public @Nullable V get(K key) {
        return entries.get(key);
    }

    public @Nullable V remove(K key) {
        return entries.remove(key);
    }

    /** Hands over every value, oldest first, and forgets them all. */
    public void drain(Consumer<V> taker) {
        entries.values().forEach(taker);
        entries.clear();
    }
}
