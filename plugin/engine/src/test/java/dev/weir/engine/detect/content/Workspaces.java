package dev.weir.engine.detect.content;

import dev.weir.engine.base.Counters;
import dev.weir.engine.detect.intel.SetLookUps;
import dev.weir.model.Step;

/** Makes workspaces for steps that ask nothing of their surroundings. */
final class Workspaces implements Surroundings {
    static Workspace create(Counters counters) {
        return new Workspace(new Workspaces(), counters);
    }

    @Override
    public boolean isDceLittleEndian() {
        return true;
    }

    @Override
    public long senderV4() {
        return -1;
    }

    @Override
    public SetLookUps sets() {
        throw new AssertionError("no test looks up");
    }

    @Override
    public void capture(Step.Capture where, byte[] value) {
        throw new AssertionError("no test captures");
    }
}
