package dev.weir.engine.file;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.ByteView;

/** The latest bytes of a body or file, and how far rules have inspected them. */
public final class BodyWindow {
    /** The most bytes that wait for inspection. Rules run after every packet, so only a bomb gets this far. */
    static final int MOST_WAITING = 8 << 20;

    private static final int WORTH_SLIDING = 128 * 1024;
    private static final int OVERLAPS_IN_WINDOW = 4;

    private final FileTracker tracker;
    private final WindowSizes sizes;
    private ByteBuilder bytes;
    private long firstKept;
    private long inspected;
    private boolean ended;

    BodyWindow(FileTracker tracker, WindowSizes sizes, ByteBuilder bytes) {
        this.tracker = tracker;
        this.sizes = sizes;
        this.bytes = bytes;
    }

    public void append(byte[] data, int from, int to) {
        if (bytes.length() - sizes.minimal() > MOST_WAITING) {
            long keepFrom = length() - MOST_WAITING / 2;
            tracker.countUninspected(Math.max(0, keepFrom - inspected));
            inspected = Math.max(inspected, keepFrom);
            slideTo(keepFrom);
        }
        bytes.append(data, from, to);
    }

    /** Says that no more bytes will come, so that a short body need not wait. */
    public void end() {
        ended = true;
    }

    /** How many bytes were appended in all. */
    public long length() {
        return firstKept + bytes.length();
    }

    /** Shows the bytes that are due for inspection, after some that came before them. False if none are due. */
    public boolean show(BufferView out) {
        if (!isDue()) {
            return false;
        }
        long start = Math.max(firstKept, windowStart());
        return out.setWindow(bytes.data(), (int) (start - firstKept), bytes.length(), start)
                && out.overlap((int) Math.max(0, inspected - start));
    }

    /** Shows all the bytes that are still kept. */
    public void showKept(ByteView out) {
        out.set(bytes);
    }

    /** Hears that rules have run, and moves past what was due. */
    public void inspected() {
        if (!isDue()) {
            return;
        }
        inspected = length();
        if (inspected > sizes.minimal() && bytes.length() - sizes.window() > WORTH_SLIDING && !ended) {
            slideTo(inspected - sizes.window());
        }
    }

    /** Gives the array back for another body. The window is empty from then on. */
    public void release() {
        firstKept = length();
        inspected = firstKept;
        bytes = tracker.recycle(bytes);
    }

    boolean holdsStart() {
        return firstKept == 0;
    }

    private boolean isDue() {
        long length = length();
        return length > inspected
                && (ended || length >= sizes.minimal() || (sizes.limit() > 0 && length >= sizes.limit()));
    }

    private long windowStart() {
        if (inspected <= sizes.minimal()) {
            return 0;
        }
        boolean fillsWindow = length() - inspected >= sizes.window();
        return fillsWindow ? inspected - sizes.window() / OVERLAPS_IN_WINDOW : length() - sizes.window();
    }

    private void slideTo(long offset) {
        bytes.discard((int) (offset - firstKept));
        firstKept = offset;
    }
}
