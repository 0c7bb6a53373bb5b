package dev.weir.capture;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.pipeline.FrameBatch;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/**
 * A cursor over a stream whose bytes land straight in a batch's array, so that frames are never copied. Only the bytes
 * that were read past the batch's last frame are carried over to the next batch.
 */
final class ReadWindow {
    /** Large enough to make system calls rare, and small enough that little is carried over. */
    private static final int READ_BYTES = 128 * 1024;

    private final InputStream stream;
    private final boolean mayStall;
    private byte[] carried;
    private byte[] data;
    private int position;
    private int limit;
    private long offset;
    private long toDiscard;
    private boolean bigEndian;
    private boolean drained;
    private boolean ended;
    private boolean cutShort;

    /**
     * Starts at the first of the bytes that were already taken from the stream.
     *
     * @param mayStall whether a read may wait for a writer, as on a pipe; frames in hand are then passed on first
     */
    ReadWindow(InputStream stream, byte[] alreadyRead, boolean mayStall) {
        this.stream = stream;
        this.mayStall = mayStall;
        this.carried = alreadyRead;
        this.data = alreadyRead;
        this.limit = alreadyRead.length;
    }

    /** Moves the unread bytes to the start of an empty batch. */
    void attach(FrameBatch batch) {
        moveTo(batch.ensureCapacity(limit - position));
    }

    /** Takes the unread bytes back out of the batch, which then belongs to another thread. */
    void detach() {
        if (carried.length < limit - position) {
            carried = new byte[limit - position + READ_BYTES];
        }
        moveTo(carried);
    }

    private void moveTo(byte[] target) {
        System.arraycopy(data, position, target, 0, limit - position);
        data = target;
        limit -= position;
        position = 0;
    }

    /** Makes this many bytes readable at the cursor. False means that the batch is done or the stream has ended. */
    boolean require(int bytes, FrameBatch batch) throws IOException {
        return limit - position >= bytes || readMore(bytes, batch);
    }

    private boolean readMore(int bytes, FrameBatch batch) throws IOException {
        while (limit - position < bytes) {
            boolean fits = position + bytes <= data.length;
            if (batch.count() > 0 && (!fits || drained)) {
                return false;
            }
            if (!fits) {
                moveTo(batch.ensureCapacity(bytes));
            }
            if (!readOnce()) {
                ended = true;
                cutShort |= limit > position || toDiscard > 0;
                return false;
            }
        }
        return true;
    }

    private boolean readOnce() throws IOException {
        int wanted = Math.min(READ_BYTES, data.length - limit);
        int read;
        try {
            read = stream.read(data, limit, wanted);
        } catch (EOFException e) {
            cutShort = true;
            return false;
        }
        if (read < 0) {
            return false;
        }
        drained = mayStall && read < wanted;
        limit += read;
        discard();
        return true;
    }

    /** Moves the cursor on. Bytes that have not been read yet are dropped as they arrive. */
    void skip(long bytes) {
        offset += bytes;
        toDiscard += bytes;
        discard();
    }

    private void discard() {
        int now = (int) Math.min(toDiscard, limit - position);
        position += now;
        toDiscard -= now;
    }

    /** The cursor's index in the batch's array. */
    int position() {
        return position;
    }

    /** The cursor's place in the stream. */
    long offset() {
        return offset;
    }

    boolean hasEnded() {
        return ended;
    }

    /** Whether the stream ended inside a record. */
    boolean isCutShort() {
        return cutShort;
    }

    void setBigEndian(boolean bigEndian) {
        this.bigEndian = bigEndian;
    }

    int u8(int fromCursor) {
        return Bytes.u8(data, position + fromCursor);
    }

    int u16(int fromCursor) {
        return bigEndian ? Bytes.u16(data, position + fromCursor) : Bytes.u16le(data, position + fromCursor);
    }

    int i32(int fromCursor) {
        int at = position + fromCursor;
        return bigEndian ? Bytes.i32(data, at) : Bytes.i32le(data, at);
    }

    long u32(int fromCursor) {
        return Integer.toUnsignedLong(i32(fromCursor));
    }

    long i64(int fromCursor) {
        return bigEndian ? Bytes.i64(data, position + fromCursor) : Bytes.i64le(data, position + fromCursor);
    }
}
