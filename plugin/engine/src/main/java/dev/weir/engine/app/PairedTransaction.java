package dev.weir.engine.app;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.base.Direction;

/** A request and its response. Each direction is at stage 0 until it is finished, and at {@link #FINISHED} from then. */
public abstract class PairedTransaction extends Transaction {
    public static final int FINISHED = 1;

    private boolean requestFinished;
    private boolean responseFinished;

    public final void finish(Direction direction) {
        requestFinished |= direction == TO_SERVER;
        responseFinished |= direction == TO_CLIENT;
        touch(direction);
    }

    public final void finish() {
        finish(TO_SERVER);
        finish(TO_CLIENT);
    }

    @Override
    public final int progress(Direction direction) {
        return isComplete(direction) ? FINISHED : 0;
    }

    @Override
    public final boolean isComplete(Direction direction) {
        return direction == TO_SERVER ? requestFinished : responseFinished;
    }
}
