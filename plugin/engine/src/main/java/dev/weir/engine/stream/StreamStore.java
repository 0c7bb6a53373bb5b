package dev.weir.engine.stream;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.decode.OsPolicy;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The kept bytes of one stream: sorted blocks with holes between them. In-order traffic has one block. */
final class StreamStore {
    static final int MOST_BLOCKS = 2048;

    /** What came of storing a segment. */
    enum Outcome {
        APPENDED,
        OUT_OF_ORDER,
        OVERLAPPED,
        OVERLAPPED_DIFFERENT,
        NO_MEMORY,
        TOO_SCATTERED
    }

    private final ArrayPool pool;
    private final ByteBuilder scratch;
    private final SegmentLedger ledger = new SegmentLedger();
    /** The slot after the last block may hold an empty one, to be used again. */
    private StreamBlock[] blocks = new StreamBlock[1];

    private int count;
    private long rightEdge;

    StreamStore(ArrayPool pool, ByteBuilder scratch) {
        this.pool = pool;
        this.scratch = scratch;
    }

    int count() {
        return count;
    }

    StreamBlock block(int index) {
        return blocks[index];
    }

    /** The end of the furthest segment ever stored. */
    long rightEdge() {
        return rightEdge;
    }

    /** The index of the first block that ends after the offset, or {@link #count}. */
    int firstEndingAfter(long offset) {
        int low = 0;
        int high = count;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (blocks[middle].end > offset) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Shows the visitor whatever is kept of a range. True if the visitor stopped. */
    boolean visit(long start, long end, BlockVisitor visitor) {
        for (int i = firstEndingAfter(start); i < count && Math.max(start, blocks[i].start) < end; i++) {
            StreamBlock block = blocks[i];
            long first = Math.max(start, block.start);
            if (visitor.visit(block.data, block.index(first), block.index(Math.min(end, block.end)), first)) {
                return true;
            }
        }
        return false;
    }

    /** Shows the visitor up to so many unbroken bytes that hold a range, with as many before it as after if it can. */
    boolean visitAround(long start, long length, long size, BlockVisitor visitor) {
        int index = firstEndingAfter(start);
        if (index == count || blocks[index].start > start) {
            return false;
        }
        StreamBlock block = blocks[index];
        long centred = Math.max(block.start, start - (size - length) / 2);
        long end = Math.min(block.end, centred + size);
        return visit(Math.max(block.start, end - size), end, visitor);
    }

    Outcome put(long start, byte[] data, int from, int length, OsPolicy policy) {
        long end = start + length;
        Outcome outcome = start == rightEdge ? Outcome.APPENDED : Outcome.OUT_OF_ORDER;
        Outcome failure;
        if (start >= rightEdge || !overlaps(start, end)) {
            failure = write(start, data, from, length);
        } else {
            scratch.clear();
            scratch.append(data, from, from + length);
            outcome = settleOverlaps(start, end, policy) ? Outcome.OVERLAPPED_DIFFERENT : Outcome.OVERLAPPED;
            failure = write(start, scratch.data(), 0, length);
        }
        if (failure != null) {
            return failure;
        }
        ledger.add(start, end, pool);
        rightEdge = Math.max(rightEdge, end);
        return outcome;
    }

    void dropBefore(long offset) {
        remove(0, firstEndingAfter(offset));
        if (count > 0 && blocks[0].start < offset) {
            blocks[0].dropBefore(offset, pool);
        }
        ledger.dropBefore(offset);
    }

    void release() {
        remove(0, count);
        ledger.release(pool);
    }

    private boolean overlaps(long start, long end) {
        int first = firstEndingAfter(start);
        return first < count && blocks[first].start < end;
    }

    /** Puts back, in the scratch copy of a new segment, the old bytes that win. True if any old byte differed. */
    private boolean settleOverlaps(long start, long end, OsPolicy policy) {
        if (!differs(start, end)) {
            return false;
        }
        for (int i = 0; i < ledger.count() && ledger.start(i) < end; i++) {
            if (ledger.end(i) > start && !policy.prefersLaterSegment(start - ledger.start(i), end - ledger.end(i))) {
                visit(Math.max(start, ledger.start(i)), Math.min(end, ledger.end(i)), (old, from, to, offset) -> {
                    System.arraycopy(old, from, scratch.data(), (int) (offset - start), to - from);
                    return false;
                });
            }
        }
        return true;
    }

    private boolean differs(long start, long end) {
        return visit(start, end, (old, from, to, offset) -> {
            int at = (int) (offset - start);
            return !Arrays.equals(old, from, to, scratch.data(), at, at + to - from);
        });
    }

    /** Writes over whatever is there, joining all the blocks that the range touches. Null on success. */
    private @Nullable Outcome write(long start, byte[] data, int from, int length) {
        long end = start + length;
        int first = firstEndingAfter(start - 1);
        int past = first;
        while (past < count && blocks[past].start <= end) {
            past++;
        }
        if (past == first) {
            if (count == MOST_BLOCKS) {
                return Outcome.TOO_SCATTERED;
            }
            open(past++, start);
        }
        if (!join(first, past, start, end)) {
            if (blocks[first].length() == 0) {
                remove(first, past);
            }
            return Outcome.NO_MEMORY;
        }
        StreamBlock block = blocks[first];
        System.arraycopy(data, from, block.data, block.index(start), length);
        return null;
    }

    /** Makes one block of several and a range. Only the outer two stick out of the range; the larger takes the other. */
    private boolean join(int first, int past, long start, long end) {
        StreamBlock left = blocks[first];
        if (past - first == 1) {
            return left.cover(start, end, pool);
        }
        StreamBlock right = blocks[past - 1];
        StreamBlock keeper = left.length() >= right.length() ? left : right;
        StreamBlock other = keeper == left ? right : left;
        if (!keeper.cover(Math.min(start, left.start), Math.max(end, right.end), pool)) {
            return false;
        }
        System.arraycopy(other.data, other.from, keeper.data, keeper.index(other.start), other.length());
        blocks[first] = keeper;
        blocks[past - 1] = other;
        remove(first + 1, past);
        return true;
    }

    private void open(int index, long start) {
        if (count == blocks.length) {
            blocks = Arrays.copyOf(blocks, 2 * count);
        }
        StreamBlock block = blocks[count] == null ? new StreamBlock() : blocks[count];
        if (index < count) {
            System.arraycopy(blocks, index, blocks, index + 1, count - index);
        }
        count++;
        blocks[index] = block;
        block.start = start;
        block.end = start;
    }

    private void remove(int first, int past) {
        if (first == past) {
            return;
        }
        StreamBlock spare = blocks[first];
        for (int i = first; i < past; i++) {
            blocks[i].release(pool);
        }
        int left = count - (past - first);
        if (count > 1) {
            System.arraycopy(blocks, past, blocks, first, count - past);
            Arrays.fill(blocks, left, count, null);
        }
        count = left;
        blocks[count] = spare;
    }
}
