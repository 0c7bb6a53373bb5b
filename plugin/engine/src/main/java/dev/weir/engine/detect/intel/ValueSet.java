package dev.weir.engine.detect.intel;

import dev.weir.model.Dataset;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One named set. Any thread may use it; workers wait for their turn if rules {@linkplain #isChanging change} it. */
public final class ValueSet {
    /** What the map spends on a value, beside its bytes. */
    private static final int ENTRY_BYTES = 72;

    private final Origin origin;
    private final Map<BytesKey, Entry> entries = new ConcurrentHashMap<>();
    private long bytes;
    private long capacity;
    private volatile boolean changing;

    /**
     * What is known of a value.
     *
     * @param context a JSON object for alerts, or empty
     */
    record Entry(int reputation, String context) {
        static final Entry PLAIN = new Entry(0, "");
    }

    /** What became of a value that was to be added. */
    public enum Addition {
        ADDED,
        KNOWN,
        FULL
    }

    ValueSet(Origin origin, long capacity) {
        this.origin = origin;
        this.capacity = capacity;
    }

    public Dataset.Type type() {
        return origin.type();
    }

    /** Adds a value in its written form, with a JSON object for its alerts if that is not null. */
    public Addition add(String value, @Nullable String context) throws DataException {
        return add(parse(value), context == null ? Entry.PLAIN : new Entry(0, JsonEntries.compact(context)));
    }

    public boolean contains(String value) throws DataException {
        return find(parse(value)) != null;
    }

    public boolean remove(String value) throws DataException {
        return remove(parse(value));
    }

    public synchronized void clear() {
        entries.clear();
        bytes = 0;
    }

    Origin origin() {
        return origin;
    }

    boolean isChanging() {
        return changing;
    }

    void markChanging() {
        changing = true;
    }

    @Nullable
    Entry find(BytesKey key) {
        return entries.get(key);
    }

    synchronized Addition add(BytesKey key, Entry entry) {
        if (entries.containsKey(key)) {
            return Addition.KNOWN;
        } else if (bytes + cost(key, entry) > capacity) {
            return Addition.FULL;
        }
        entries.put(key, entry);
        bytes += cost(key, entry);
        return Addition.ADDED;
    }

    synchronized boolean remove(BytesKey key) {
        Entry entry = entries.remove(key);
        bytes -= entry == null ? 0 : cost(key, entry);
        return entry != null;
    }

    /** Lets the set grow by so many bytes from what it holds now. */
    synchronized void allowGrowth(long more) {
        capacity = bytes + more;
    }

    synchronized SortedMap<BytesKey, Entry> snapshot() {
        return new TreeMap<>(entries);
    }

    private BytesKey parse(String value) throws DataException {
        return BytesKey.of(Values.parse(type(), value));
    }

    private static long cost(BytesKey key, Entry entry) {
        return (long) ENTRY_BYTES + key.length() + entry.context().length();
    }
}
