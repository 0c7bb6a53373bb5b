package dev.weir.engine.file;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** One worker's unused arrays for bodies, by their sizes, which are powers of two. */
final class SpareArrays {
    private static final int SMALLEST = 256;
    private static final int MOST_SPARE_BYTES = 4 << 20;

    private final List<ArrayDeque<byte[]>> bySize = new ArrayList<>();
    private int spareBytes;

    SpareArrays() {
        for (int i = 0; i < Integer.SIZE; i++) {
            bySize.add(new ArrayDeque<>(0));
        }
    }

    /** An array of at least the size, with anything in it. */
    byte[] take(int atLeast) {
        int size = Integer.highestOneBit(Math.max(atLeast, SMALLEST) - 1) << 1;
        byte[] array = bySize.get(Integer.numberOfTrailingZeros(size)).pollLast();
        spareBytes -= array == null ? 0 : size;
        return array == null ? new byte[size] : array;
    }

    void give(byte[] array) {
        if (array.length > 0 && array.length <= MOST_SPARE_BYTES - spareBytes) {
            spareBytes += array.length;
            bySize.get(Integer.numberOfTrailingZeros(array.length)).addLast(array);
        }
    }
}
