package dev.weir.engine.file;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.base.ByteView;

/** The latest bytes of a body or file, and how far rules have inspected them. */
public final class BodyWindow {
    /** The most bytes that wait for inspection. Rules run after every packet, so only a bomb gets this far. */
    static final int MOST_WAITING = 8 << 20;

    private static final byte[] NOTHING = {};
    private static final int WORTH_SLIDING = 128 * 1024;
    private static final int OVERLAPS_IN_WINDOW = 4;

    private final FileTracker tracker;
    private final WindowSizes sizes;
    private byte[] bytes = NOTHING;
    private int kept;
    private long firstKept;
    private long inspected;
    private boolean ended;

    BodyWindow(FileTracker tracker, WindowSizes sizes) {
        this.tracker = tracker;
        this.sizes = sizes;
    }

    public void append(byte[] data, int from, int to) {
        if (kept - sizes.minimal() > MOST_WAITING) {
            long keepFrom = length() - MOST_WAITING / 2;
            tracker.countUninspected(Math.max(0, keepFrom - inspected));
            inspected = Math.max(inspected, keepFrom);
            slideTo(keepFrom);
        }
        if (to - from > bytes.length - kept) {
            byte[] larger = tracker.arrays.take(kept + Math.max(kept / 2, to - from));
            System.arraycopy(bytes, 0, larger, 0, kept);
            tracker.arrays.give(bytes);
            bytes = larger;
        }
        System.arraycopy(data, from, bytes, kept, to - from);
        kept += to - from;
    }

    /** Says that no more bytes will come, so that a short body need not wait. */
    public void end() {
        ended = true;
    }

    /** How many bytes were appended in all. */
    public long length() {
        return firstKept + kept;
    }

    /** Shows the bytes that are due for inspection, after some that came before them. False if none are due. */
    public boolean show(BufferView out) {
        if (!isDue()) {
            return false;
        }
        long start = Math.max(firstKept, windowStart());
        return out.setWindow(bytes, (int) (start - firstKept), kept, start)
                && out.overlap((int) Math.max(0, inspected - start));
    }

    /** Shows all the bytes that are still kept. */
    public void showKept(ByteView out) {
        out.set(bytes, 0, kept);
    }

    /** Hears that rules have run, and moves past what was due. */
    public void inspected() {
        if (!isDue()) {
            return;
        }
        inspected = length();
        if (inspected > sizes.minimal() && kept - sizes.window() > WORTH_SLIDING && !ended) {
            slideTo(inspected - sizes.window());
        }
    }

    /** Gives the array back for another body. The window is empty from then on. */
    public void release() {
        firstKept = length();
        inspected = firstKept;
        tracker.arrays.give(bytes);
        bytes = NOTHING;
        kept = 0;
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
        int gone = (int) (offset - firstKept);
        kept -= gone;
        System.arraycopy(bytes, gone, bytes, 0, kept);
        firstKept = offset;
    }
}
