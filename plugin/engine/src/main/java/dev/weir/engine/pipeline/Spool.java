package dev.weir.engine.pipeline;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.detect.state.Ticket;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What one worker has to log about one batch: entries in the order of work, which the merge reads once. */
final class Spool {
    /** In place of a log's number: the records up to {@link #ALERT_ENDS} are those of one alert. */
    static final int ALERT_BEGINS = -1;

    static final int ALERT_ENDS = -2;

    private static final int FIRST_ENTRIES = 16;
    /** After a burst of records, a spool gives its memory back. */
    private static final int LARGEST_KEPT_BYTES = 512 * 1024;

    private ByteBuilder bytes = new ByteBuilder();
    private int[] items = new int[FIRST_ENTRIES];
    private long[] ranks = new long[FIRST_ENTRIES];
    private int[] logs = new int[FIRST_ENTRIES];
    private int[] ends = new int[FIRST_ENTRIES];
    private @Nullable Ticket[] tickets = new Ticket[FIRST_ENTRIES];
    private int count;
    private int next;

    ByteBuilder bytes() {
        return bytes;
    }

    /** Adds an entry that owns the bytes written since the last one. */
    void add(int item, long rank, int log, @Nullable Ticket ticket) {
        if (count == items.length) {
            items = Arrays.copyOf(items, count * 2);
            ranks = Arrays.copyOf(ranks, count * 2);
            logs = Arrays.copyOf(logs, count * 2);
            ends = Arrays.copyOf(ends, count * 2);
            tickets = Arrays.copyOf(tickets, count * 2);
        }
        items[count] = item;
        ranks[count] = rank;
        logs[count] = log;
        ends[count] = bytes.length();
        tickets[count++] = ticket;
    }

    /** Takes back the bytes of a record that was never finished. */
    void dropUnfinished() {
        bytes.setLength(count == 0 ? 0 : ends[count - 1]);
    }

    boolean hasNext() {
        return next < count;
    }

    boolean comesBefore(Spool other) {
        int item = items[next];
        int otherItem = other.items[other.next];
        return item < otherItem || (item == otherItem && ranks[next] < other.ranks[other.next]);
    }

    int log() {
        return logs[next];
    }

    int from() {
        return next == 0 ? 0 : ends[next - 1];
    }

    int to() {
        return ends[next];
    }

    @Nullable
    Ticket ticket() {
        return tickets[next];
    }

    void advance() {
        tickets[next++] = null;
    }

    void clear() {
        count = 0;
        next = 0;
        if (bytes.data().length > LARGEST_KEPT_BYTES) {
            bytes = new ByteBuilder();
        }
        bytes.clear();
    }
}
