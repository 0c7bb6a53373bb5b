package dev.weir.capture;

import dev.weir.engine.pipeline.FrameBatch;
import java.io.IOException;

/** A file format: finds the frames among the bytes of a {@link ReadWindow}. */
interface RecordFormat {
    /** Twice the largest frame that segmentation offload makes. A longer one is taken for damage. */
    int MAX_FRAME_BYTES = 1024 * 1024;

    long MICROS_PER_SECOND = 1_000_000;

    /** Adds frames until the batch is done or the stream ends. On failure the cursor is at the bad record. */
    void read(FrameBatch batch) throws IOException;

    /** Reports a fault that only the whole file shows. */
    default void finish() throws IOException {}

    static int checkFrameLength(long length) throws IOException {
        if (length > MAX_FRAME_BYTES) {
            throw new IOException("damaged record: a packet of " + length + " bytes; the limit is " + MAX_FRAME_BYTES);
        }
        return (int) length;
    }

    static String unsupported(int linkType) {
        return "link type " + linkType + " is not supported";
    }
}
