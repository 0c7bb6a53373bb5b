package dev.weir.engine.app;

import dev.weir.engine.base.Counters.Counter;
import java.util.ArrayDeque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * The requests that wait for a response, under the number that the response will repeat. Beyond the cap, the oldest is
 * finished with the event {@code too_many_transactions}.
 */
public final class Unanswered<T extends PairedTransaction> {
    public static final String TOO_MANY = "too_many_transactions";

    private final ArrayDeque<Entry<T>> waiting = new ArrayDeque<>();
    private final long cap;
    private final Counter evictions;

    private record Entry<T>(long key, T transaction) {}

    public Unanswered(long cap, Counter evictions) {
        this.cap = cap;
        this.evictions = evictions;
    }

    public void add(long key, T transaction) {
        waiting.addLast(new Entry<>(key, transaction));
        if (waiting.size() > cap) {
            T oldest = waiting.removeFirst().transaction();
            oldest.raise(TOO_MANY);
            oldest.finish();
            evictions.increment();
        }
    }

    public int size() {
        return waiting.size();
    }

    /** The oldest request with this number, which goes on waiting. */
    public @Nullable T peek(long key) {
        return find(key, false);
    }

    /** The oldest request with this number, which waits no longer. */
    public @Nullable T take(long key) {
        return find(key, true);
    }

    private @Nullable T find(long key, boolean remove) {
        for (Iterator<Entry<T>> entries = waiting.iterator(); entries.hasNext(); ) {
            Entry<T> entry = entries.next();
            if (entry.key() == key) {
                if (remove) {
                    entries.remove();
                }
                return entry.transaction();
            }
        }
        return null;
    }
}
