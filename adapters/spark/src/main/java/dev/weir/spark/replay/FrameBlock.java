package dev.weir.spark.replay;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.pipeline.Feed;
import dev.weir.engine.pipeline.FrameBatch;
import java.nio.ByteBuffer;

/** A reader of some frames of one file, packed into one array so that Spark handles few records. */
final class FrameBlock {
    private static final int HEADER_BYTES = 3 * Long.BYTES + 3 * Integer.BYTES;

    private final int file;
    private final ByteBuffer bytes;
    private Place place;

    /** Packs frames. */
    static final class Writer {
        final Place first;
        final ByteBuilder bytes = new ByteBuilder();
        private final ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);

        Writer(Place first) {
            this.first = first;
        }

        void add(long time, long number, FrameBatch batch, int frame) {
            header.clear().putLong(time).putLong(number).putLong(batch.micros(frame));
            header.putInt(batch.linkType(frame)).putInt(batch.wireLength(frame)).putInt(batch.length(frame));
            bytes.append(header.array());
            bytes.append(batch.data(), batch.offset(frame), batch.offset(frame) + batch.length(frame));
        }
    }

    FrameBlock(int file, byte[] packed) {
        this.file = file;
        bytes = ByteBuffer.wrap(packed);
        place = new Place(bytes.getLong(), file, bytes.getLong());
    }

    /** Of the next frame. */
    Place place() {
        return place;
    }

    /** Has the next frame inspected, and returns whether another follows. */
    boolean feedNext(Feed feed) {
        long micros = bytes.getLong();
        int linkType = bytes.getInt();
        int wireLength = bytes.getInt();
        int length = bytes.getInt();
        feed.frame(linkType, bytes.array(), bytes.position(), length, wireLength, micros);
        if (!bytes.position(bytes.position() + length).hasRemaining()) {
            return false;
        }
        place = new Place(bytes.getLong(), file, bytes.getLong());
        return true;
    }
}
