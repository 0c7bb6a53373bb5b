package dev.weir.engine.detect.content;

import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Bytes;
import dev.weir.model.Step;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How far a {@link Program#traced} got, over all of its runs since {@link #clear}. */
public final class Trail {
    /** The {@link #nearness} of a content that is in the buffer but for its case or its place. */
    public static final int MOST_NEARNESS = 15;

    private static final int SHORTEST_HALVED = 6;

    private final ByteView buffer = new ByteView();
    private int step = -1;
    private int cursor;
    private int windowFrom;
    private int windowTo;
    private int nearness;

    public void clear() {
        step = -1;
    }

    /** The step that failed, the number of steps if none did, or -1 if the program never ran. */
    public int step() {
        return step;
    }

    /** The buffer on which the program got furthest. It is valid as long as its owner leaves it alone. */
    public ByteView buffer() {
        return buffer;
    }

    public int cursor() {
        return cursor;
    }

    /** Where the failed step began to look. */
    public int windowFrom() {
        return windowFrom;
    }

    public int windowTo() {
        return windowTo;
    }

    /** How nearly the buffer holds the failed content, from 0 to {@link #MOST_NEARNESS}. */
    public int nearness() {
        return nearness;
    }

    /** Wraps the op of a step, or with no step the end of the chain. */
    Op watch(int index, @Nullable Step watched, Op op) {
        byte[] sought = watched instanceof Step.FindBytes find && !find.negated()
                ? find.bytes().toArray()
                : new byte[0];
        return new Waypoint(index, watched instanceof Step.FindRegex find && find.relative(), sought, op);
    }

    private final class Waypoint extends Op {
        private final int index;
        private final boolean fromCursor;
        private final Op op;
        private final byte[] sought;
        private final Needle whole;
        private final Needle head;
        private final Needle tail;

        Waypoint(int index, boolean fromCursor, byte[] sought, Op op) {
            this.index = index;
            this.fromCursor = fromCursor;
            this.op = op;
            this.sought = sought;
            whole = new Needle(sought, true);
            head = new Needle(Arrays.copyOf(sought, sought.length / 2), true);
            tail = new Needle(Arrays.copyOfRange(sought, sought.length / 2, sought.length), true);
        }

        @Override
        Outcome run(Workspace work, int at) {
            Outcome outcome = op.run(work, at);
            if (index > step || (index == step && isAnother(work))) {
                int near = outcome == Outcome.MATCH ? 0 : nearnessIn(work.data, work.from, work.from + work.length);
                if (index > step || near > nearness) {
                    note(work, at, near);
                }
            }
            return outcome;
        }

        private boolean isAnother(Workspace work) {
            return work.data != buffer.data() || work.from != buffer.from();
        }

        private void note(Workspace work, int at, int near) {
            step = index;
            nearness = near;
            cursor = at;
            buffer.set(work.data, work.from, work.from + work.length);
            windowFrom = fromCursor ? at : 0;
            windowTo = work.length;
            if (op instanceof ContentOp content) {
                windowFrom = content.window().start(work, at);
                windowTo = Math.max(windowFrom, content.window().end(work, at));
            }
        }

        /** One wrong byte leaves one half of a content whole, which is far cheaper to find than the best alignment. */
        private int nearnessIn(byte[] data, int from, int to) {
            if (whole.length() > 0 && whole.find(data, from, to) >= 0) {
                return MOST_NEARNESS;
            }
            if (sought.length < SHORTEST_HALVED) {
                return 0;
            }
            int start = head.find(data, from, to);
            if (start < 0) {
                int second = tail.find(data, from, to);
                if (second < 0) {
                    return 0;
                }
                start = second - head.length();
            }
            int agreeing = 0;
            for (int at = Math.max(from, start); at < Math.min(to, start + sought.length); at++) {
                agreeing += Bytes.lower(data[at]) == Bytes.lower(sought[at - start]) ? 1 : 0;
            }
            return MOST_NEARNESS * agreeing / sought.length;
        }
    }
}
