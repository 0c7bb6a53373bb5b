package dev.weir.engine.detect.content;

import dev.weir.model.Step;
import java.util.ArrayList;
import java.util.List;

/** Tells whether one of a rule's contents lies across the seam between two chunks of a stream. */
final class Straddling {
    private final Needle[] needles;

    /** Steps that are tied to a chunk's start or end mean nothing on a wider window, so they never straddle. */
    Straddling(List<Step> steps) {
        List<Needle> found = new ArrayList<>();
        boolean floats = !steps.isEmpty() && !Cursors.reads(steps.get(0));
        for (Step step : steps) {
            if (step instanceof Step.FindBytes find) {
                floats &= find.offset() == null && find.depth() == null && !find.endsWith();
                if (!find.negated() && find.bytes().length() > 1) {
                    found.add(new Needle(find.bytes().toArray(), find.caseless()));
                }
            } else {
                floats &= step instanceof Step.FindRegex || Cursors.reads(step);
            }
        }
        needles = floats ? found.toArray(new Needle[0]) : new Needle[0];
    }

    boolean isAcross(byte[] data, int seam, int to) {
        for (Needle needle : needles) {
            int reach = needle.length() - 1;
            if (needle.find(data, Math.max(0, seam - reach), Math.min(to, seam + reach)) >= 0) {
                return true;
            }
        }
        return false;
    }
}
