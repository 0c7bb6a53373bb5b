package dev.weir.engine.protocol.smb;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.base.RecentMap;
import dev.weir.engine.file.ChunkedFile;
import dev.weir.engine.file.FileTransfer;
import org.jspecify.annotations.Nullable;

/** Sends what is read and written to a file's transaction, or to a pipe. */
final class Transfers {
    private final SmbConnection connection;
    private final SmbHandler handler;
    private final RecentMap<SmbKey, Place> reads;
    private final RecentMap<SmbKey, SmbTransaction> firstWrites;
    private final Lane uploads;
    private final Lane downloads;

    private record Place(SmbKey handle, long offset) {}

    /** The files of one direction, and the chunk that is still arriving. */
    private static final class Lane {
        final RecentMap<SmbKey, SmbTransaction> files;

        @Nullable
        SmbTransaction arriving;

        long missing;

        Lane(SmbHandler handler) {
            files = new RecentMap<>(handler.maxTransactions, handler.evictions);
        }
    }

    Transfers(SmbConnection connection, SmbHandler handler) {
        this.connection = connection;
        this.handler = handler;
        reads = new RecentMap<>(handler.maxReads, handler.evictions);
        firstWrites = new RecentMap<>(handler.maxTransactions, handler.evictions);
        uploads = new Lane(handler);
        downloads = new Lane(handler);
    }

    boolean isPipe(SmbHeader header) {
        Detail.Tree tree = connection.trees.get(SmbKey.ofTree(header));
        return tree != null && tree.pipe;
    }

    void askToRead(SmbHeader header, SmbKey handle, long offset) {
        reads.put(SmbKey.ofRequest(header), new Place(handle, offset));
    }

    /** Takes the answer to a read. The cursor stands at the content, of which only the start may be there yet. */
    void read(SmbHeader header, FieldCursor in, long length) {
        Place place = reads.remove(SmbKey.ofRequest(header));
        if (place != null) {
            take(header, place, in, length);
        }
    }

    void readPastEnd(SmbHeader header) {
        Place place = reads.remove(SmbKey.ofRequest(header));
        if (place != null) {
            close(downloads, place.handle());
        }
    }

    void write(SmbHeader header, SmbKey handle, long offset, FieldCursor in, long length) {
        take(header, new Place(handle, offset), in, length);
    }

    /** An upload's record shows how its first write went. The upload stays open until its file is closed. */
    void wrote(SmbHeader response) {
        SmbTransaction transaction = firstWrites.remove(SmbKey.ofRequest(response));
        if (transaction != null) {
            transaction.response = response;
        }
    }

    void close(SmbKey handle) {
        close(uploads, handle);
        close(downloads, handle);
    }

    /** Takes later bytes of the record whose start {@link #read} or {@link #write} saw. */
    void proceed(Direction direction, byte[] data, int from, int to) {
        Lane lane = lane(direction);
        SmbTransaction transaction = lane.arriving;
        if (transaction != null) {
            int count = (int) Math.min(lane.missing, to - from);
            transaction.append(data, from, from + count);
            lane.missing -= count;
            if (lane.missing == 0) {
                transaction.chunks().end();
                lane.arriving = null;
            }
        }
    }

    void skipGap(Direction direction, long length) {
        Lane lane = lane(direction);
        if (lane.arriving != null) {
            long count = Math.min(length, lane.missing);
            lane.arriving.chunks().skipGap(count);
            lane.missing -= count;
            proceed(direction, Names.NONE, 0, 0);
        }
    }

    /** Hears that a record has ended, which cuts short a chunk that claimed to be longer. */
    void endRecord(Direction direction) {
        Lane lane = lane(direction);
        SmbTransaction transaction = lane.arriving;
        if (transaction != null) {
            transaction.raise(SmbEvent.TRUNCATED_FILE_DATA);
            transaction.abandon();
            lane.arriving = null;
        }
    }

    void endStream(Direction direction) {
        lane(direction).files.drain(FileTransfer::abandon);
    }

    private Lane lane(Direction direction) {
        return direction == TO_SERVER ? uploads : downloads;
    }

    private static void close(Lane lane, SmbKey handle) {
        SmbTransaction transaction = lane.files.remove(handle);
        if (transaction != null) {
            transaction.chunks().file().close();
            transaction.finish();
        }
    }

    private void take(SmbHeader header, Place place, FieldCursor in, long length) {
        if (in.isOverrun()) {
            return;
        }
        FieldCursor content = in.slice(Math.min(length, in.remaining()));
        Detail.Tree tree = connection.trees.get(SmbKey.ofTree(header));
        if (tree == null ? Pipes.looksLikeRpc(content) : tree.pipe) {
            if (header.response()) {
                connection.pipes.read(header, content);
            } else {
                connection.pipes.write(header, place.handle(), content);
            }
            return;
        }
        Direction direction = header.response() ? TO_CLIENT : TO_SERVER;
        SmbTransaction transaction = fileOf(header, place.handle(), tree, direction);
        long known = transaction.chunks().file().size();
        SmbEvent excess = place.offset() > known ? excess(transaction.chunks(), direction, length) : null;
        if (excess != null) {
            transaction.raise(excess);
            return;
        }
        if (place.offset() < known) {
            transaction.raise(SmbEvent.FILE_OVERLAP);
        }
        transaction.chunks().begin(place.offset());
        lane(direction).arriving = transaction;
        lane(direction).missing = length;
        proceed(direction, content.data, content.from, content.to);
    }

    private SmbTransaction fileOf(SmbHeader header, SmbKey handle, Detail.@Nullable Tree tree, Direction direction) {
        SmbTransaction transaction = lane(direction).files.get(handle);
        if (transaction == null) {
            byte[] name = connection.nameOf(handle);
            Detail.Transfer detail = new Detail.Transfer(name, tree == null ? Names.NONE : tree.name, handle);
            // Suricata's records of SMB 1 files name no session and no tree.
            transaction = connection.open(header.version() == 1 ? header.withIds(0, 0) : header, detail);
            transaction.carry(handler.files.open(connection.context, transaction, name), direction);
            connection.keep(lane(direction).files, handle, transaction);
            if (header.version() == 2 && direction == TO_CLIENT) {
                transaction.response = header;
            } else if (header.version() == 2) {
                firstWrites.put(SmbKey.ofRequest(header), transaction);
            }
        }
        return transaction;
    }

    private @Nullable SmbEvent excess(ChunkedFile chunks, Direction direction, long length) {
        boolean writing = direction == TO_SERVER;
        SmbHandler.Limits limits = writing ? handler.writes : handler.reads;
        if (chunks.waitingBytes() + length > limits.waitingBytes()) {
            return writing ? SmbEvent.WRITE_QUEUE_SIZE_EXCEEDED : SmbEvent.READ_QUEUE_SIZE_EXCEEDED;
        }
        if (chunks.waitingChunks() >= limits.waitingChunks()) {
            return writing ? SmbEvent.WRITE_QUEUE_CNT_EXCEEDED : SmbEvent.READ_QUEUE_CNT_EXCEEDED;
        }
        return null;
    }
}
