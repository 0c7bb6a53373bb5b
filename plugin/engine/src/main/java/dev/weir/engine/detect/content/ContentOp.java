package dev.weir.engine.detect.content;

import dev.weir.model.Step;

/** Finds bytes, or makes sure that they are not there. */
final class ContentOp extends Op {
    private final Needle needle;
    private final Window window;
    private final boolean negated;
    private final boolean endsWith;
    private final ChainPlace link;

    ContentOp(Step.FindBytes step, Window window, ChainPlace link) {
        this.needle = new Needle(step.bytes().toArray(), step.caseless());
        this.window = window;
        this.negated = step.negated();
        this.endsWith = step.endsWith();
        this.link = link;
    }

    Window window() {
        return window;
    }

    @Override
    Outcome run(Workspace work, int cursor) {
        int end = window.end(work, cursor);
        if (end < 0) {
            return link.failure();
        }
        int start = window.start(work, cursor);
        if (endsWith) {
            start = Math.max(start, work.length - needle.length());
        }
        int found = needle.find(work.data, work.from + start, work.from + end);
        if (negated) {
            return found < 0 ? link.next().run(work, cursor) : link.failure();
        }
        while (found >= 0) {
            Outcome rest = link.next().run(work, found - work.from + needle.length());
            Outcome settled = link.settle(rest, work);
            if (settled != null) {
                return settled;
            }
            found = needle.find(work.data, found + 1, work.from + end);
        }
        return link.failure();
    }
}
