package dev.weir.engine.detect.content;

/**
 * A step's place in its chain.
 *
 * @param restReadsCursor whether the later steps could fare differently after another match of this one
 * @param failure what this step's own failure means for the earlier ones
 */
record ChainPlace(Op next, boolean restReadsCursor, Outcome failure) {
    Outcome proceedIf(boolean holds, Workspace work, int cursor) {
        return holds ? next.run(work, cursor) : failure;
    }
}
