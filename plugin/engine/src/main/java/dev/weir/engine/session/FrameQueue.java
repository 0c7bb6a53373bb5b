package dev.weir.engine.session;

import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Direction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The frames of one direction that rules have not seen yet. */
final class FrameQueue {
    private static final int MAX_FRAMES = 4096;
    private static final int MAX_BYTES = 4 << 20;

    /** A growing frame is shown whenever it has this many new bytes, behind as many old ones. */
    private static final int WINDOW = 2500;

    private final Direction direction;
    private final Counter dropped;
    private final List<Frame> frames = new ArrayList<>();
    private final Map<String, Growing> growing = new LinkedHashMap<>();
    private long lastId;
    private int bytes;

    private static final class Growing {
        final ByteBuilder kept = new ByteBuilder();
        final long id;
        final @Nullable Transaction owner;
        long streamOffset;
        int shown;

        Growing(long id, long streamOffset, @Nullable Transaction owner) {
            this.id = id;
            this.streamOffset = streamOffset;
            this.owner = owner;
        }
    }

    FrameQueue(Direction direction, Counter dropped) {
        this.direction = direction;
        this.dropped = dropped;
    }

    void add(String name, byte[] data, int from, int to, long streamOffset, @Nullable Transaction transaction) {
        if (makeRoom(to - from)) {
            frames.add(new Frame(
                    ++lastId, name, direction, Arrays.copyOfRange(data, from, to), streamOffset, transaction));
        }
    }

    void grow(String name, byte[] data, int from, int to, long streamOffset, @Nullable Transaction transaction) {
        Growing frame = growing.computeIfAbsent(name, unused -> new Growing(++lastId, streamOffset, transaction));
        frame.kept.append(data, from, to);
        if (frame.kept.length() - frame.shown >= WINDOW) {
            show(name, frame, false);
            frame.streamOffset += frame.kept.length() - WINDOW;
            frame.kept.discard(frame.kept.length() - WINDOW);
            frame.shown = WINDOW;
        }
    }

    void end(String name) {
        Growing frame = growing.remove(name);
        if (frame != null) {
            show(name, frame, true);
        }
    }

    void endAll() {
        growing.forEach((name, frame) -> show(name, frame, true));
        growing.clear();
    }

    List<Frame> frames() {
        return frames;
    }

    void clear() {
        frames.clear();
        bytes = 0;
    }

    private void show(String name, Growing frame, boolean last) {
        if (frame.kept.length() > frame.shown && makeRoom(frame.kept.length())) {
            Frame window = new Frame(frame.id, name, direction, frame.kept.copy(), frame.streamOffset, frame.owner);
            window.first = frame.shown == 0;
            window.last = last;
            frames.add(window);
        }
    }

    private boolean makeRoom(int length) {
        if (frames.size() == MAX_FRAMES || length > MAX_BYTES - bytes) {
            dropped.increment();
            return false;
        }
        bytes += length;
        return true;
    }
}
