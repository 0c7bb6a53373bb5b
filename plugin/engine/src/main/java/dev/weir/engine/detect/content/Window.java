package dev.weir.engine.detect.content;

import org.jspecify.annotations.Nullable;

/** Where in a buffer a content may lie. A bound that the rule did not give is null. */
record Window(
        @Nullable Value offset,
        @Nullable Value depth,
        @Nullable Value distance,
        @Nullable Value within) {

    private boolean isRelative() {
        return distance != null || within != null;
    }

    int start(Workspace work, int cursor) {
        long start = offset == null ? 0 : offset.position(work);
        if (isRelative()) {
            start = Math.max(start, fromCursor(work, cursor));
        }
        return (int) Math.min(start, work.length);
    }

    /** The window's end, or -1 if it is measured from the start of a body and ends before this part of it. */
    int end(Workspace work, int cursor) {
        long end = Long.MAX_VALUE;
        long passed = 0;
        if (depth != null) {
            end = depth.position(work) + (offset == null ? 0 : offset.position(work));
            passed = work.streamOffset;
        }
        if (within != null) {
            end = Math.min(end, fromCursor(work, cursor) + within.position(work));
            passed = cursor == 0 ? work.streamOffset : passed;
        }
        if (passed > 0 && end <= passed) {
            return -1;
        }
        return (int) Math.max(0, Math.min(end - passed, work.length));
    }

    private long fromCursor(Workspace work, int cursor) {
        return distance == null ? cursor : cursor + distance.position(work);
    }
}
