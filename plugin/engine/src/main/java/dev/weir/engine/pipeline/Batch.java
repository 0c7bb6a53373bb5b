package dev.weir.engine.pipeline;

import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.packet.Packet;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Frames, the items of work that were made of them, each worker's share of those, and what the workers logged. */
final class Batch {
    private static final int FIRST_ITEMS = 64;

    final FrameBatch frames = new FrameBatch();
    final Share[] shares;
    /** The number of items in all earlier batches. */
    long firstItem;

    private @Nullable Ruleset ruleset;
    private @Nullable Packet[] pool = new Packet[FIRST_ITEMS];
    private int lent;
    private int items;

    /** One worker's items. Each is a packet or, where that is null, a sweep of the flow table. */
    static final class Share {
        final Spool spool = new Spool();

        @Nullable
        Packet[] packets = new Packet[FIRST_ITEMS];

        int[] items = new int[FIRST_ITEMS];
        int count;

        private void add(int item, @Nullable Packet packet) {
            if (count == items.length) {
                items = Arrays.copyOf(items, count * 2);
                packets = Arrays.copyOf(packets, count * 2);
            }
            items[count] = item;
            packets[count++] = packet;
        }
    }

    /** The times of the batch's sweeps, in order. */
    private long[] sweeps = new long[2];

    private int sweepCount;
    private boolean last;

    Batch(Roster roster) {
        shares = new Share[roster.workers()];
        for (int i = 0; i < shares.length; i++) {
            shares[i] = new Share();
        }
    }

    void reset(long firstItem) {
        this.firstItem = firstItem;
        frames.clear();
        lent = 0;
        items = 0;
        sweepCount = 0;
        for (Share share : shares) {
            share.count = 0;
            share.spool.clear();
        }
    }

    Packet obtain() {
        if (lent == pool.length) {
            pool = Arrays.copyOf(pool, lent * 2);
        }
        if (lent % Prefetcher.RUN == 0) {
            Prefetcher.forWriting(pool, lent);
        }
        Packet packet = pool[lent];
        if (packet == null) {
            packet = new Packet();
            pool[lent] = packet;
        }
        lent++;
        return packet;
    }

    /** Gives a worker a packet, and returns the number of that item in the whole run. */
    long add(Packet packet, int worker) {
        shares[worker].add(items, packet);
        return firstItem + items++;
    }

    void addSweep(long micros) {
        if (sweepCount == sweeps.length) {
            sweeps = Arrays.copyOf(sweeps, sweepCount * 2);
        }
        sweeps[sweepCount++] = micros;
        for (Share share : shares) {
            share.add(items, null);
        }
        items++;
    }

    /** Adds the sweep that ends every flow. */
    void addFinalSweep(long micros) {
        addSweep(micros);
        last = true;
    }

    long sweepMicros(int sweep) {
        return sweeps[sweep];
    }

    boolean isFinalSweep(int sweep) {
        return last && sweep == sweepCount - 1;
    }

    boolean isLast() {
        return last;
    }

    int items() {
        return items;
    }

    Ruleset ruleset() {
        return Objects.requireNonNull(ruleset);
    }

    void setRuleset(@Nullable Ruleset ruleset) {
        this.ruleset = ruleset;
    }
}
