package dev.weir.capture.live;

import com.google.common.primitives.Ints;

/**
 * How one interface is opened.
 *
 * @param snapLength how many bytes of a frame are kept
 * @param bufferBytes the size of the kernel's buffer, where frames wait while the engine is busy
 * @param filter a BPF expression, or empty for every frame
 */
public record LinkOptions(String name, int snapLength, int bufferBytes, boolean promiscuous, String filter) {
    /** A second of a full gigabit link, which outlasts a garbage collection or the warm-up of Java's compiler. */
    public static final int DEFAULT_BUFFER_BYTES = 128 << 20;

    public static LinkOptions of(String name) {
        return new LinkOptions(name, Libpcap.MAX_SNAP_LENGTH, DEFAULT_BUFFER_BYTES, true, "");
    }

    /** Zero, like any length beyond libpcap's limit, keeps whole frames. */
    public LinkOptions withSnapLength(long bytes) {
        int kept = bytes <= 0 || bytes > Libpcap.MAX_SNAP_LENGTH ? Libpcap.MAX_SNAP_LENGTH : (int) bytes;
        return new LinkOptions(name, kept, bufferBytes, promiscuous, filter);
    }

    public LinkOptions withBuffer(long bytes) {
        return new LinkOptions(name, snapLength, Ints.saturatedCast(bytes), promiscuous, filter);
    }

    public LinkOptions withPromiscuous(boolean on) {
        return new LinkOptions(name, snapLength, bufferBytes, on, filter);
    }

    public LinkOptions withFilter(String expression) {
        return new LinkOptions(name, snapLength, bufferBytes, promiscuous, expression);
    }
}
