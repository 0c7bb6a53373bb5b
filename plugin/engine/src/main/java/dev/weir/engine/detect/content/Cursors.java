package dev.weir.engine.detect.content;

import dev.weir.model.Step;
import java.util.List;

/** How steps use the cursor, which says when trying an earlier step again is of no use. */
public final class Cursors {
    private Cursors() {}

    static boolean reads(Step step) {
        if (step instanceof Step.FindBytes find) {
            return find.relative();
        } else if (step instanceof Step.FindRegex find) {
            return find.relative();
        } else if (step instanceof Step.CompareNumber compare) {
            return compare.read().relative();
        } else if (step instanceof Step.ExtractNumber extract) {
            return extract.read().relative();
        } else if (step instanceof Step.ComputeNumber compute) {
            return compute.read().relative();
        } else if (step instanceof Step.Jump jump) {
            return jump.read().relative();
        } else if (step instanceof Step.DataAt dataAt) {
            return dataAt.relative();
        } else if (step instanceof Step.Length length) {
            return length.relative();
        } else if (step instanceof Step.DecodeBase64 decode) {
            return decode.relative();
        }
        return step instanceof Step.BerElement || (step instanceof Step.Asn1 asn1 && asn1.relative());
    }

    /** Whether the step leaves the cursor somewhere new when it holds. */
    public static boolean moves(Step step) {
        if (step instanceof Step.FindBytes find) {
            return !find.negated();
        } else if (step instanceof Step.FindRegex find) {
            return !find.negated();
        }
        return stores(step) || step instanceof Step.Jump || step instanceof Step.BerElement;
    }

    /** Whether a step that has failed would fail again after any later match of the steps before it. */
    static boolean isFailureFinal(List<Step> steps, int index) {
        boolean cursorOnlyAdvances = true;
        for (Step earlier : steps.subList(0, index)) {
            if (stores(earlier)) {
                return false;
            }
            cursorOnlyAdvances &= earlier instanceof Step.FindBytes || !moves(earlier);
        }
        Step step = steps.get(index);
        boolean searchedAllThatFollows =
                step instanceof Step.FindBytes find && !find.negated() && find.within() == null;
        return !reads(step) || (cursorOnlyAdvances && searchedAllThatFollows);
    }

    private static boolean stores(Step step) {
        return step instanceof Step.ExtractNumber || step instanceof Step.ComputeNumber;
    }
}
