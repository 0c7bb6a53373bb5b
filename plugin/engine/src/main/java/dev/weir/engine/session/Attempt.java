package dev.weir.engine.session;

import dev.weir.engine.app.Recognition.Verdict;
import org.jspecify.annotations.Nullable;

/** The reusable outcome of one attempt at recognition. */
final class Attempt {
    @Nullable
    Candidate candidate;

    /** Whether the bytes belong to the other direction than the one that they were seen in. */
    boolean reversed;

    /** Whether more bytes could still bring a result. */
    boolean undecided;

    void clear() {
        candidate = null;
        reversed = false;
        undecided = false;
    }

    /** Notes a verdict, and returns whether it settles the matter. */
    boolean take(Candidate judged, Verdict verdict) {
        undecided |= verdict == Verdict.NEED_MORE;
        if (verdict != Verdict.YES && verdict != Verdict.YES_REVERSED) {
            return false;
        }
        candidate = judged;
        reversed = verdict == Verdict.YES_REVERSED;
        return true;
    }
}
