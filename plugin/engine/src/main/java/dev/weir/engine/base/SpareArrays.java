package dev.weir.engine.base;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * One worker's unused byte arrays. There are four sizes to each doubling, since most arrays end up held by a silent
 * flow, where their slack is wasted.
 */
public final class SpareArrays {
    public static final int SMALLEST = 128;
    public static final int LARGEST = 1 << 30;

    private static final int STEP_BITS = 2;

    private final List<ArrayDeque<byte[]>> bySize = new ArrayList<>();
    private final int mostBytes;
    private int spareBytes;

    /** Arrays that are given back beyond {@code mostBytes} are left to the collector. */
    public SpareArrays(int mostBytes) {
        this.mostBytes = mostBytes;
    }

    /** The size of the array that {@link #take} gives, for at most {@link #LARGEST} bytes. */
    public static int sizeFor(int atLeast) {
        int last = Math.max(atLeast, SMALLEST) - 1;
        return (last | (Integer.highestOneBit(last) >>> STEP_BITS) - 1) + 1;
    }

    /** An array with anything in it. */
    public byte[] take(int atLeast) {
        int size = sizeFor(atLeast);
        byte[] array = ofSize(size).pollLast();
        spareBytes -= array == null ? 0 : size;
        return array == null ? new byte[size] : array;
    }

    /** Takes back an array that {@link #take} gave, or an empty one. */
    public void give(byte[] array) {
        if (array.length > 0 && array.length <= mostBytes - spareBytes) {
            spareBytes += array.length;
            ofSize(array.length).addLast(array);
        }
    }

    private ArrayDeque<byte[]> ofSize(int size) {
        int shift = Integer.SIZE - 1 - STEP_BITS - Integer.numberOfLeadingZeros(size);
        int index = (shift << STEP_BITS) + (size >>> shift);
        while (index >= bySize.size()) {
            bySize.add(new ArrayDeque<>(0));
        }
        return bySize.get(index);
    }
}
