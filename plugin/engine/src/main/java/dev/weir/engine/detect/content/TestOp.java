package dev.weir.engine.detect.content;

/** A step that looks at the buffer and leaves the cursor alone. */
final class TestOp extends Op {
    /** The step's own test. */
    @FunctionalInterface
    interface Test {
        boolean holds(Workspace work, int cursor);
    }

    private final Test test;
    private final ChainPlace link;

    TestOp(Test test, ChainPlace link) {
        this.test = test;
        this.link = link;
    }

    @Override
    Outcome run(Workspace work, int cursor) {
        return link.proceedIf(test.holds(work, cursor), work, cursor);
    }
}
