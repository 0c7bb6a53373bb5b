package dev.weir.engine.session;

import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Direction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The frames of one direction that rules have not seen yet. */
final class FrameQueue {
    private static final int MAX_FRAMES = 4096;
    private static final int MAX_BYTES = 4 << 20;

    private final Direction direction;
    private final List<Frame> frames = new ArrayList<>();
    private long lastId;
    private int bytes;

    FrameQueue(Direction direction) {
        this.direction = direction;
    }

    /** Returns false if the queue is full. */
    boolean add(String name, byte[] data, int from, int to, long streamOffset, @Nullable Transaction transaction) {
        if (frames.size() == MAX_FRAMES || to - from > MAX_BYTES - bytes) {
            return false;
        }
        bytes += to - from;
        frames.add(new Frame(++lastId, name, direction, Arrays.copyOfRange(data, from, to), streamOffset, transaction));
        return true;
    }

    List<Frame> frames() {
        return frames;
    }

    void clear() {
        frames.clear();
        bytes = 0;
    }
}
