package dev.weir.ids.snort;

import dev.weir.model.Inspection;
import dev.weir.model.RegexText;
import dev.weir.model.Side;
import dev.weir.model.Step;
import dev.weir.model.Transform;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of Snort's buffers, as a buffer of the engine and what is done to it.
 *
 * @param part finds, as its first group, the part of the transformed buffer that is meant; null for all of it
 */
record View(
        String buffer,
        List<Transform> transforms,
        Side side,
        @Nullable RegexText part) {
    /** What a rule inspects until it selects a buffer. What it stands for depends on the rest of the rule. */
    static final View PACKET_DATA = new View("pkt_data", List.of());

    static final View RAW_DATA = new View(Inspection.PAYLOAD, List.of());

    View(String buffer, List<Transform> transforms) {
        this(buffer, transforms, Side.EITHER, null);
    }

    boolean isPayload() {
        return equals(PACKET_DATA) || equals(RAW_DATA);
    }

    /** Adds the inspections that run these steps on this view. */
    void inspect(List<Step> steps, List<Inspection> into) {
        List<Transform> all = new ArrayList<>(transforms);
        if (part != null) {
            // A capture that finds nothing leaves the whole buffer, so the part is first shown to be there.
            into.add(inspection(transforms, List.of(new Step.FindRegex(part, false, false, List.of()))));
            all.add(new Transform.Capture(part));
        }
        into.add(inspection(all, steps));
    }

    private Inspection inspection(List<Transform> applied, List<Step> steps) {
        return new Inspection(buffer, Inspection.Kind.BUFFER, applied, side, Inspection.Presence.REQUIRED, steps);
    }
}
