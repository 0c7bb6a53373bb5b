package dev.weir.engine.detect.content;

/** A compiled step, which runs the steps after it when it holds. */
abstract class Op {
    /** The end of every chain. */
    static final Op ACCEPT = new Op() {
        @Override
        Outcome run(Workspace work, int cursor) {
            return Outcome.MATCH;
        }
    };

    /** Runs with the cursor counted from the start of the workspace's buffer. */
    abstract Outcome run(Workspace work, int cursor);
}
