package dev.weir.engine.pipeline;

import java.io.Closeable;
import java.io.IOException;

/** Where frames come from: capture files, a live link or a host program. One thread at a time calls {@link #fill}. */
public interface PacketSource extends Closeable {
    /**
     * Adds the next frames to an empty batch. The batch may be left short or empty. A live source must return within a
     * fraction of a second and call {@link FrameBatch#setClock}, so that flows expire on a quiet link.
     *
     * @return false when no more will come; frames that this call added still count
     * @throws IOException with one line for the user; frames that this call added still count
     */
    boolean fill(FrameBatch batch) throws IOException;

    /** The size of the whole input in bytes, or -1 if it is not known. */
    default long size() {
        return -1;
    }

    /** How many bytes of {@link #size} have been read. Any thread may ask. */
    default long position() {
        return 0;
    }

    /** True if frames are lost when the engine waits, as on a link. Logs then drop records rather than wait. */
    default boolean isLive() {
        return false;
    }

    /** The name of a live interface, for the logs, by the number that its frames carry. */
    default String interfaceName(int interfaceId) {
        return "";
    }
}
