package dev.weir.engine.detect.content;

/** A step that looks at the buffer and leaves the cursor alone. */
final class TestOp extends Op {
    /** The step's own test. */
    @FunctionalInterface
    interface Test {
        boolean holds(Workspace work, int cursor);
    }

    private final Test test;
    private final ChainPlace place;

    TestOp(Test test, ChainPlace place) {
        this.test = test;
        this.place = place;
    }

    @Override
    Outcome run(Workspace work, int cursor) {
        return place.proceedIf(test.holds(work, cursor), work, cursor);
    }
}
