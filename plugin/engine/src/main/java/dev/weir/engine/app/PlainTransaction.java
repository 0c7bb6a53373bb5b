package dev.weir.engine.app;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.base.Direction;
import org.jspecify.annotations.Nullable;

/** A transaction with two stages, open and {@link #DONE}, whose buffers are {@link Parts}. */
public abstract class PlainTransaction extends Transaction {
    public static final int DONE = 1;

    private final @Nullable Direction only;
    private @Nullable Parts parts;
    private boolean finished;

    /** An exchange in both directions, which is open until {@link #finish}. */
    protected PlainTransaction() {
        only = null;
    }

    /** A single message, which is complete from the start. */
    protected PlainTransaction(Direction direction) {
        only = direction;
        finished = true;
    }

    /** The reader of a buffer that shows the parts of one kind. */
    public static Row.BufferReader reader(Enum<?> kind) {
        return new PartReader(kind);
    }

    public Parts parts() {
        if (parts == null) {
            parts = new Parts();
        }
        return parts;
    }

    public final void finish() {
        finished = true;
        touch(TO_SERVER);
        touch(TO_CLIENT);
    }

    public final boolean isFinished() {
        return finished;
    }

    @Override
    public int progress(Direction direction) {
        return isComplete(direction) ? DONE : 0;
    }

    @Override
    public boolean isComplete(Direction direction) {
        return finished;
    }

    @Override
    public boolean travels(Direction direction) {
        return only == null || only == direction;
    }

    @Override
    public void log(TransactionLog log) {
        describe(log.beginAsPacket(log.protocol().replace('-', '_')));
        log.end();
    }

    private record PartReader(Enum<?> kind) implements Row.BufferReader {
        @Override
        public boolean read(Transaction transaction, Direction direction, int index, BufferView out) {
            return ((PlainTransaction) transaction).parts().show(kind, index, out);
        }
    }
}
