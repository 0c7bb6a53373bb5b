package dev.weir.gpu.scan;

import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;

/** What ran where, over all threads. */
public final class Tally {
    /** A kind of work. The CPU's kinds are counted in bytes. */
    public enum Count {
        LAUNCHES,
        DEVICE_BYTES,
        /** DFA states visited, and NFA transitions looked at. */
        STEPS,
        TABLE_BYTES,
        /** Streams whose state was sent to a slot, because they were new or had been elsewhere. */
        SLOTS_FILLED,
        CPU_SHORT,
        CPU_OVERFLOW,
        CPU_UNFIT,
        CPU_FAILED
    }

    private final LongAdder[] counts = new LongAdder[Count.values().length];

    Tally() {
        Arrays.setAll(counts, i -> new LongAdder());
    }

    public long get(Count count) {
        return counts[count.ordinal()].sum();
    }

    void add(Count count, long amount) {
        counts[count.ordinal()].add(amount);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%,d bytes in %,d launches, with %,d bytes of tables; on the CPU: %,d bytes in short pieces%s%s%s",
                get(Count.DEVICE_BYTES),
                get(Count.LAUNCHES),
                get(Count.TABLE_BYTES),
                get(Count.CPU_SHORT),
                ifAny(Count.CPU_OVERFLOW, "after full buffers"),
                ifAny(Count.CPU_UNFIT, "for sets that did not fit"),
                ifAny(Count.CPU_FAILED, "after the device failed"));
    }

    private String ifAny(Count count, String cause) {
        return get(count) == 0 ? "" : String.format(Locale.ROOT, ", %,d %s", get(count), cause);
    }
}
