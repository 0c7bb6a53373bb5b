package dev.weir.engine.detect.content;

import org.jspecify.annotations.Nullable;

/**
 * A step's place in its chain.
 *
 * @param restReadsCursor whether the later steps could fare differently after another match of this one
 * @param failure what this step's own failure means for the earlier ones
 */
record ChainPlace(Op next, boolean restReadsCursor, Outcome failure) {
    /** A step's outcome, given that of the later steps; null if it should look for another match. */
    @Nullable
    Outcome settle(Outcome rest, Workspace work) {
        if (rest != Outcome.RETRY) {
            return rest;
        }
        if (!restReadsCursor) {
            return failure;
        }
        return work.mayRetry() ? null : Outcome.FAIL;
    }

    Outcome proceedIf(boolean holds, Workspace work, int cursor) {
        return holds ? next.run(work, cursor) : failure;
    }
}
