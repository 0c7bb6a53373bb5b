package dev.weir.engine.file;

import com.google.common.primitives.Longs;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.app.TransferredFile;
import dev.weir.engine.base.ByteView;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One file in transit. Its protocol feeds it, and passes on its transaction's {@code inspected} and {@code release}. */
public final class TrackedFile implements TransferredFile {
    private static final long[] NO_RULES = {};
    /** Longer names are cut to this length. */
    public static final int LONGEST_NAME = 4096;

    private static final int ENOUGH_FOR_TYPE = 512;

    private final FileTracker tracker;
    private final Transaction carrier;
    private final Supplier<byte[]> namer;
    private final BodyWindow window;
    private final @Nullable FileDigests digests;
    private boolean awaitsType;
    private byte @Nullable [] name;
    private byte @Nullable [] type;
    private @Nullable StoredFile stored;
    private State state = State.UNKNOWN;
    private long size;
    private long rangeStart;
    private long rangeEnd;
    private boolean hasGaps;
    private boolean logged;
    private long[] storers = NO_RULES;

    /** By their names in logs. */
    private enum State {
        UNKNOWN,
        CLOSED,
        TRUNCATED
    }

    TrackedFile(
            FileTracker tracker,
            Transaction carrier,
            Supplier<byte[]> namer,
            BodyWindow window,
            @Nullable FileDigests digests,
            boolean typed) {
        this.tracker = tracker;
        this.carrier = carrier;
        this.namer = namer;
        this.window = window;
        this.digests = digests;
        this.awaitsType = typed;
    }

    /** Adds the next bytes, unless the file is closed. */
    public void append(byte[] data, int from, int to) {
        if (isClosed()) {
            return;
        }
        size += to - from;
        window.append(data, from, to);
        if (digests != null) {
            digests.update(data, from, to);
        }
        if (stored != null) {
            stored.write(data, from, to);
        }
        if (awaitsType && window.length() >= ENOUGH_FOR_TYPE) {
            findType();
        }
    }

    /** Notes bytes that were never seen. */
    public void skipGap(long length) {
        if (!isClosed()) {
            size += length;
            hasGaps = true;
        }
    }

    /** Says which part of a larger file this is, by its first and last byte. */
    public void setRange(long start, long end) {
        rangeStart = start;
        rangeEnd = end;
    }

    /** Ends a file whose last byte has been seen. */
    public void close() {
        end(hasGaps ? State.TRUNCATED : State.CLOSED);
    }

    /** Ends a file early, at a limit or with its flow. */
    public void truncate() {
        end(State.TRUNCATED);
    }

    public void inspected() {
        window.inspected();
    }

    public void release() {
        truncate();
        window.release();
    }

    @Override
    public boolean isClosed() {
        return state != State.UNKNOWN;
    }

    /** The file's size so far, gaps included. */
    public long size() {
        return size;
    }

    /** How many of this file's bytes to read, given its protocol's usual limit; 0 for all. */
    public long limit(long usual) {
        return stored == null ? usual : stored.depth();
    }

    public byte[] name() {
        if (name == null) {
            byte[] given = namer.get();
            name = given.length > LONGEST_NAME ? Arrays.copyOf(given, LONGEST_NAME) : given;
        }
        return name;
    }

    @Override
    public void store() {
        FileStore store = tracker.store();
        if (store == null || stored != null) {
            return;
        }
        stored = store.begin();
        ByteView kept = kept();
        stored.write(kept.data(), kept.from(), kept.to());
        if (isClosed()) {
            finishStoring();
        }
    }

    @Override
    public void storeFor(long sid) {
        store();
        if (!Longs.contains(storers, sid)) {
            storers = Longs.concat(storers, new long[] {sid});
        }
    }

    @Override
    public void describe(RecordWriter record) {
        if (name().length > 0) {
            record.text("filename", name());
        }
        if (storers.length > 0) {
            record.beginArray("sid");
            for (long sid : storers) {
                record.item(sid);
            }
            record.endArray();
        }
        if (type != null) {
            record.text("magic", type);
        }
        record.flag("gaps", hasGaps);
        record.text("state", state.name());
        for (int i = 0; digests != null && i < FileHash.count(); i++) {
            String hex = digests.hex(FileHash.at(i));
            if (hex != null) {
                record.text(FileHash.at(i).label, hex);
            }
        }
        describeStoring(record);
        record.number("size", size);
        if (rangeEnd > 0) {
            record.number("start", rangeStart);
            record.number("end", rangeEnd);
        }
        record.number("tx_id", carrier.id());
    }

    BodyWindow window() {
        return window;
    }

    byte @Nullable [] type() {
        return type;
    }

    byte @Nullable [] digest(FileHash hash) {
        return digests == null || state != State.CLOSED ? null : digests.value(hash);
    }

    /** True the first time only. */
    boolean takeLogging() {
        boolean first = !logged;
        logged = true;
        return first;
    }

    private void describeStoring(RecordWriter record) {
        boolean done = logged && stored != null && stored.isKept();
        record.flag("stored", done);
        if (done && stored != null) {
            record.number("file_id", stored.id());
        } else if (stored != null && !logged) {
            record.flag("storing", true);
        }
    }

    private void end(State last) {
        if (isClosed()) {
            return;
        }
        state = last;
        window.end();
        if (digests != null) {
            digests.finish(last == State.CLOSED);
        }
        if (awaitsType && window.length() > 0) {
            findType();
        }
        finishStoring();
    }

    private void finishStoring() {
        String sha256 = stored == null || digests == null ? null : digests.hex(FileHash.SHA256);
        if (stored != null && sha256 != null) {
            stored.finish(sha256);
        }
    }

    private void findType() {
        awaitsType = false;
        type = window.holdsStart() ? tracker.typeOf(kept()) : null;
    }

    private ByteView kept() {
        ByteView kept = new ByteView();
        window.showKept(kept);
        return kept;
    }
}
