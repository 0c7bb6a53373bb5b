package dev.weir.engine.protocol.nfs;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Unanswered;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.base.RecentMap;
import dev.weir.engine.file.ChunkedFile;
import dev.weir.engine.file.FileTracker;
import dev.weir.engine.file.FileTransfer;
import org.jspecify.annotations.Nullable;

/** The files of one flow: their names, and the transfers that are under way. */
final class Mount {
    private static final int MAX_NAMES = 4096;
    private static final int MAX_WAITING_CHUNKS = 64;
    private static final long MAX_WAITING_BYTES = 64 << 20;

    private final ParserContext context;
    private final FileTracker tracker;
    private final RecentMap<Handle, byte[]> names;
    private final Lane uploads;
    private final Lane downloads;
    private @Nullable NfsTransaction latest;

    /** The files of one direction, and the chunk that is still arriving. */
    private static final class Lane {
        final RecentMap<Handle, NfsTransaction> files;

        @Nullable
        NfsTransaction arriving;

        long missing;

        Lane(RecentMap<Handle, NfsTransaction> files) {
            this.files = files;
        }
    }

    Mount(ParserContext context, FileTracker tracker, long maxFiles, Counter evictions) {
        this.context = context;
        this.tracker = tracker;
        names = new RecentMap<>(MAX_NAMES, evictions);
        uploads = new Lane(new RecentMap<>(maxFiles, evictions));
        downloads = new Lane(new RecentMap<>(maxFiles, evictions));
    }

    void learn(Handle handle, byte[] name) {
        names.put(handle, name);
    }

    /** Has a call be about a file that is given by its handle. */
    void select(RpcCall call, Handle handle) {
        byte[] name = names.get(handle);
        call.handle = handle;
        call.name = name == null ? Xdr.NONE : name;
    }

    /** Opens the transaction of a call that carries no file. */
    void request(RpcCall call, long procedure) {
        NfsTransaction transaction = open(call, procedure);
        transaction.finish(TO_SERVER);
        call.transaction = transaction;
    }

    void raise(String event) {
        if (latest != null) {
            latest.raise(event);
        }
    }

    /** Takes a chunk at the call's offset. The cursor stands at its length; only its start may be there yet. */
    void transfer(RpcCall call, long procedure, Direction direction, FieldCursor in, boolean last) {
        long length = in.u32();
        if (in.isOverrun()) {
            return;
        }
        Lane lane = lane(direction);
        NfsTransaction transaction = fileOf(call, procedure, direction);
        ChunkedFile chunks = transaction.chunks();
        if (chunks.waitingChunks() >= MAX_WAITING_CHUNKS || chunks.waitingBytes() >= MAX_WAITING_BYTES) {
            chunks.abandon();
        }
        if (last) {
            transaction.ended = true;
            transaction.lastXid = call.xid;
        }
        chunks.begin(call.offset);
        lane.arriving = transaction;
        lane.missing = length;
        proceed(direction, in.data, in.at(), in.to);
        in.skip(Math.min(length + (-length & Xdr.UNIT - 1), in.remaining()));
    }

    /** Takes more bytes of the record that holds a chunk. */
    void proceed(Direction direction, byte[] data, int from, int to) {
        Lane lane = lane(direction);
        NfsTransaction transaction = lane.arriving;
        if (transaction == null) {
            return;
        }
        int count = (int) Math.min(lane.missing, to - from);
        transaction.append(data, from, from + count);
        lane.missing -= count;
        if (lane.missing == 0) {
            transaction.chunks().end();
            lane.arriving = null;
            if (transaction.ended && transaction.chunks().waitingChunks() == 0) {
                close(lane, transaction);
            }
        }
    }

    /** Hears that the chunk that was arriving never will. */
    void cutShort(Direction direction) {
        Lane lane = lane(direction);
        if (lane.arriving != null) {
            lane.arriving.chunks().abandon();
            close(lane, lane.arriving);
            lane.arriving = null;
        }
    }

    /** Opens a download's transaction ahead of its first chunk. */
    void askToRead(RpcCall call) {
        if (downloads.files.get(call.handle) == null) {
            fileOf(call, Procedures.READ, TO_CLIENT).namesCaller = true;
        }
    }

    void endStream(Direction direction) {
        lane(direction).files.drain(FileTransfer::abandon);
    }

    void commit(RpcCall call) {
        NfsTransaction transaction = uploads.files.get(call.handle);
        if (transaction != null) {
            transaction.ended = true;
            transaction.lastXid = call.xid;
            close(uploads, transaction);
        }
    }

    private static void close(Lane lane, NfsTransaction transaction) {
        lane.files.remove(transaction.call.handle);
        transaction.chunks().file().close();
        transaction.finish();
    }

    private NfsTransaction fileOf(RpcCall call, long procedure, Direction direction) {
        NfsTransaction transaction = lane(direction).files.get(call.handle);
        if (transaction != null) {
            transaction.laterChunks++;
            return transaction;
        }
        transaction = open(call, procedure);
        transaction.namesCaller = false;
        transaction.carry(tracker.open(context, transaction, call.name), direction);
        NfsTransaction displaced = lane(direction).files.put(call.handle, transaction);
        if (displaced != null) {
            displaced.raise(Unanswered.TOO_MANY);
            displaced.finish();
        }
        return transaction;
    }

    private NfsTransaction open(RpcCall call, long procedure) {
        NfsTransaction transaction = new NfsTransaction(call, procedure);
        context.open(transaction);
        latest = transaction;
        return transaction;
    }

    private Lane lane(Direction direction) {
        return direction == TO_SERVER ? uploads : downloads;
    }
}
