package dev.weir.engine.file;

import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.PairedTransaction;
import dev.weir.engine.base.Direction;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A transaction that carries one file, in chunks. */
public abstract class FileTransfer extends PairedTransaction {
    private @Nullable ChunkedFile chunks;
    private List<TrackedFile> files = List.of();
    private Direction way = TO_SERVER;

    public final void carry(TrackedFile file, Direction direction) {
        chunks = new ChunkedFile(file);
        files = List.of(file);
        way = direction;
    }

    /** Only after {@link #carry}. */
    public final ChunkedFile chunks() {
        return Objects.requireNonNull(chunks);
    }

    public final boolean carriesFile() {
        return chunks != null;
    }

    public final void append(byte[] data, int from, int to) {
        chunks().append(data, from, to);
        touch(way);
    }

    /** Cuts the file short, so that rules see what there is of it. */
    public final void abandon() {
        chunks().abandon();
        touch(way);
    }

    @Override
    public final List<TrackedFile> files(Direction direction) {
        return direction == way ? files : List.of();
    }

    @Override
    public final void inspected(Direction direction) {
        if (chunks != null && direction == way) {
            chunks.file().inspected();
        }
    }

    @Override
    public final void release() {
        if (chunks != null) {
            chunks.abandon();
            chunks.file().release();
        }
    }
}
