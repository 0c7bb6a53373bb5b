package dev.weir.capture.live;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/** Waits until any of several descriptors can be read. */
final class Poll {
    /** A descriptor that is passed over. */
    static final int NONE = -1;

    private static final int ENTRY_BYTES = 8;
    private static final short READABLE = 1;

    static {
        Native.register(Platform.C_LIBRARY_NAME);
    }

    private final Memory entries;
    private final NativeLong count;

    Poll(int size) {
        entries = new Memory((long) size * ENTRY_BYTES);
        count = new NativeLong(size);
    }

    private static native int poll(Pointer entries, NativeLong count, int millis);

    void set(int index, int descriptor) {
        entries.setInt((long) index * ENTRY_BYTES, descriptor);
        entries.setShort((long) index * ENTRY_BYTES + Integer.BYTES, READABLE);
    }

    /** It may return early, for a signal. */
    void await(int millis) {
        poll(entries, count, millis);
    }
}
