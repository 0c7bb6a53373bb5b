package dev.weir.engine.base;

/** Cuts one direction of a stream into lines. A line past the limit is cut short, and the rest of it is dropped. */
public final class LineCutter {
    /** Where the text of the line just cut ends. */
    public int end;
    /** Where reading goes on. */
    public int next;
    /** Whether the line just cut was longer than the limit. */
    public boolean truncated;

    private final int limit;
    private boolean dropping;

    public LineCutter(int limit) {
        this.limit = limit;
    }

    /** Steps over what is left of a truncated line. Call it before {@link #cut}. */
    public int start(byte[] data, int from, int to) {
        if (!dropping) {
            return from;
        }
        int after = Lines.next(data, from, to);
        dropping = after < 0;
        return dropping ? to : after;
    }

    /** Returns false if the line needs more bytes. */
    public boolean cut(byte[] data, int from, int to) {
        int after = Lines.next(data, from, to);
        if (after < 0 && to - from < limit) {
            return false;
        }
        dropping = after < 0;
        truncated = dropping || after - from > limit;
        next = dropping ? to : after;
        end = Math.min(from + limit, Lines.textEnd(data, from, next));
        return true;
    }
}
