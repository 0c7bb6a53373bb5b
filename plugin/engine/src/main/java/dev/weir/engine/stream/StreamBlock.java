package dev.weir.engine.stream;

import dev.weir.engine.base.SpareArrays;

/** An unbroken run of a stream's bytes, in a pooled array with room to grow at either end. */
final class StreamBlock {
    private static final byte[] NOTHING = {};
    private static final int SHRINK_RATIO = 8;

    byte[] data = NOTHING;
    /** The index of the first byte. */
    int from;
    /** The stream offset of the first byte. */
    long start;

    long end;

    int index(long offset) {
        return from + (int) (offset - start);
    }

    int length() {
        return (int) (end - start);
    }

    /** Widens the run to hold a range, leaving the new bytes for the caller to write. False if memory is refused. */
    boolean cover(long rangeStart, long rangeEnd, ArrayPool pool) {
        long newStart = Math.min(start, rangeStart);
        long newEnd = Math.max(end, rangeEnd);
        long before = start - newStart;
        if ((before > from || from + (newEnd - start) > data.length) && !move(before, newEnd - newStart, pool)) {
            return false;
        }
        from -= (int) before;
        start = newStart;
        end = newEnd;
        return true;
    }

    /** A flow may now fall silent for minutes, so a small rest does not keep a large array. */
    void dropBefore(long offset, ArrayPool pool) {
        from = index(offset);
        start = offset;
        if (data.length > SpareArrays.SMALLEST && length() <= data.length / SHRINK_RATIO) {
            byte[] smaller = pool.take(length());
            if (smaller != null) {
                moveTo(smaller, 0, pool);
            }
        }
    }

    void release(ArrayPool pool) {
        if (data.length > 0) {
            pool.give(data);
        }
        data = NOTHING;
        from = 0;
        end = start;
    }

    /** Always leaves room for half of what it moves, so that each byte is moved only a few times in all. */
    private boolean move(long before, long length, ArrayPool pool) {
        long wanted = length + length() / 2;
        byte[] target = wanted <= data.length ? data : pool.take(wanted);
        if (target == null) {
            return false;
        }
        moveTo(target, (int) (before == 0 ? 0 : before + (target.length - length) / 2), pool);
        return true;
    }

    private void moveTo(byte[] target, int newFrom, ArrayPool pool) {
        System.arraycopy(data, from, target, newFrom, length());
        if (target != data && data.length > 0) {
            pool.give(data);
        }
        data = target;
        from = newFrom;
    }
}
