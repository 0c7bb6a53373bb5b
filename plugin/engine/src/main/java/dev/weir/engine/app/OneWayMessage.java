package dev.weir.engine.app;

import dev.weir.engine.base.Direction;

/** A transaction that is a single message: it travels one way, and is complete from the start. */
public abstract class OneWayMessage extends Transaction {
    protected final Direction way;

    protected OneWayMessage(Direction way) {
        this.way = way;
    }

    @Override
    public final int progress(Direction direction) {
        return PlainTransaction.DONE;
    }

    @Override
    public final boolean isComplete(Direction direction) {
        return true;
    }

    @Override
    public final boolean travels(Direction direction) {
        return direction == way;
    }
}
