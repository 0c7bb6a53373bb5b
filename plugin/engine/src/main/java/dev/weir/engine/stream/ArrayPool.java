package dev.weir.engine.stream;

import dev.weir.engine.base.Counters.Counter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lends arrays whose sizes are powers of two, up to a cap on the bytes lent. */
final class ArrayPool {
    static final int LARGEST = 1 << 30;

    static final int SMALLEST = 128;
    private static final long MOST_IDLE_BYTES = 8L << 20;

    /** With less than one of these left, the pool is nearly full. */
    private static final int PARTS_OF_CAP = 16;

    private final List<ArrayDeque<byte[]>> idle = new ArrayList<>();
    private final long cap;
    private final Counter lent;
    private long idleBytes;

    ArrayPool(long cap, Counter lent) {
        this.cap = cap;
        this.lent = lent;
        for (int i = 0; i < Integer.SIZE; i++) {
            idle.add(new ArrayDeque<>());
        }
    }

    /** Returns an array of at least the size, with anything in it, or null if that would pass the cap. */
    byte @Nullable [] take(long atLeast) {
        if (atLeast > LARGEST) {
            return null;
        }
        int size = Integer.highestOneBit(Math.max((int) atLeast, SMALLEST) - 1) << 1;
        if (!charge(size)) {
            return null;
        }
        byte[] array = idle.get(Integer.numberOfTrailingZeros(size)).pollLast();
        if (array == null) {
            return new byte[size];
        }
        idleBytes -= size;
        return array;
    }

    void give(byte[] array) {
        refund(array.length);
        if (idleBytes + array.length <= MOST_IDLE_BYTES) {
            idleBytes += array.length;
            idle.get(Integer.numberOfTrailingZeros(array.length)).addLast(array);
        }
    }

    /** Counts memory that is held outside the pool's arrays against the cap, if it fits. */
    boolean charge(long bytes) {
        if (bytes > cap - lent.value()) {
            return false;
        }
        lent.add(bytes);
        return true;
    }

    boolean isNearlyFull() {
        return lent.value() > cap - cap / PARTS_OF_CAP;
    }

    void refund(long bytes) {
        lent.add(-bytes);
    }
}
