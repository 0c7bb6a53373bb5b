package dev.weir.engine.detect.content;

import dev.weir.model.Step;

/** Finds bytes, or makes sure that they are not there. */
final class ContentOp extends Op {
    private final Needle needle;
    private final Window window;
    private final boolean negated;
    private final boolean endsWith;
    private final ChainPlace place;

    ContentOp(Step.FindBytes step, Window window, ChainPlace place) {
        this.needle = new Needle(step.bytes().toArray(), step.caseless());
        this.window = window;
        this.negated = step.negated();
        this.endsWith = step.endsWith();
        this.place = place;
    }

    Window window() {
        return window;
    }

    @Override
    Outcome run(Workspace work, int cursor) {
        int end = window.end(work, cursor);
        if (end < 0) {
            return place.failure();
        }
        int start = window.start(work, cursor);
        if (endsWith) {
            start = Math.max(start, work.length - needle.length());
        }
        int found = needle.find(work.data, work.from + start, work.from + end);
        if (negated) {
            return found < 0 ? place.next().run(work, cursor) : place.failure();
        }
        while (found >= 0) {
            Outcome rest = place.next().run(work, found - work.from + needle.length());
            Outcome settled = place.settle(rest, work);
            if (settled != null) {
                return settled;
            }
            found = needle.find(work.data, found + 1, work.from + end);
        }
        return place.failure();
    }
}
