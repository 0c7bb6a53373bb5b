package dev.weir.gpu.scan;

import org.jspecify.annotations.Nullable;

/**
 * Shares out the device memory in which one scanner's streams keep their states. Nothing is freed singly: when it is
 * full it is emptied, and each stream that comes again gets a new slot, filled from its copy.
 */
final class Slots {
    /** A place and a size, in longs, and the filling that they belong to. */
    record Slot(int at, int size, Object filling) {}

    private final int capacity;
    private Object filling = new Object();
    private int used;

    Slots(int bytes) {
        capacity = bytes / Long.BYTES;
    }

    boolean holds(Slot slot) {
        return slot.filling == filling;
    }

    /** Returns null if there is no room. */
    @Nullable
    Slot take(int size) {
        if (size > capacity - used) {
            return null;
        }
        used += size;
        return new Slot(used - size, size, filling);
    }

    void empty() {
        filling = new Object();
        used = 0;
    }
}
