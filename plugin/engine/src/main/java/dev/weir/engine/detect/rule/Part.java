package dev.weir.engine.detect.rule;

import dev.weir.engine.app.Row;
import dev.weir.engine.app.Transaction;
import org.jspecify.annotations.Nullable;

/** One of the tests that a rule makes on a transaction, each of which may have to wait for its stage. */
abstract class Part {
    /** The stage of a part that may change until its direction is complete. */
    static final int NEVER_FINAL = Integer.MAX_VALUE - 1;

    final int stage;
    /** After this stage, a part that does not hold never will. */
    final int lastStage;

    final boolean perFile;

    /** The protocol's own test, if this part is one. */
    Row.@Nullable TransactionTest ownTest;

    Part(int stage, int lastStage, boolean perFile) {
        this.stage = stage;
        this.lastStage = lastStage;
        this.perFile = perFile;
    }

    /** Tests the transaction or, if the part is {@link #perFile}, one of its files. */
    abstract boolean holds(Scene scene, Transaction transaction, int file);

    /** Wraps a check that reads the scene's transaction. */
    static Part of(int stage, int lastStage, Check check) {
        return new Part(stage, lastStage, false) {
            @Override
            boolean holds(Scene scene, Transaction transaction, int file) {
                return check.holds(scene);
            }
        };
    }
}
