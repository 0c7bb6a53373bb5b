package dev.weir.engine.file;

import dev.weir.engine.base.ByteBuilder;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts a file together from chunks that name their offsets, as file-sharing protocols send them. */
public final class ChunkedFile {
    private final TrackedFile file;
    private final Map<Long, ByteBuilder> early = new HashMap<>();
    private @Nullable ByteBuilder waiting;
    private boolean inOrder;
    private long repeated;
    private long waitingBytes;

    public ChunkedFile(TrackedFile file) {
        this.file = file;
    }

    public TrackedFile file() {
        return file;
    }

    /** How many chunks wait for bytes before them. The protocol caps this, and {@link #waitingBytes}. */
    public int waitingChunks() {
        return early.size();
    }

    public long waitingBytes() {
        return waitingBytes;
    }

    /** Starts a chunk. Bytes that the file already has are left out. */
    public void begin(long offset) {
        inOrder = offset <= file.size() && offset >= 0;
        repeated = file.size() - offset;
        waiting = offset > file.size() && !file.isClosed() ? new ByteBuilder() : null;
        ByteBuilder replaced = waiting == null ? null : early.put(offset, waiting);
        waitingBytes -= replaced == null ? 0 : replaced.length();
    }

    public void append(byte[] data, int from, int to) {
        if (inOrder) {
            int known = (int) Math.min(repeated, to - from);
            repeated -= known;
            file.append(data, from + known, to);
        } else if (waiting != null) {
            waiting.append(data, from, to);
            waitingBytes += to - from;
        }
    }

    /** Hears that bytes of the current chunk are missing. */
    public void skipGap(long length) {
        if (inOrder && repeated == 0) {
            file.skipGap(length);
        } else {
            file.skipGap(0);
            abandon();
        }
    }

    /** Ends a chunk, which lets in those that waited for it. */
    public void end() {
        while (!early.isEmpty()) {
            ByteBuilder next = early.remove(file.size());
            if (next == null) {
                return;
            }
            waitingBytes -= next.length();
            file.append(next.data(), 0, next.length());
        }
    }

    /** Gives up on the rest of the file. */
    public void abandon() {
        file.truncate();
        early.clear();
        waiting = null;
        waitingBytes = 0;
    }
}
