package dev.weir.ids.suricata;

import dev.weir.ids.rule.Span;
import dev.weir.model.Inspection;
import dev.weir.model.Side;
import dev.weir.model.Step;
import dev.weir.model.Transform;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An inspection that is still taking steps. */
final class InspectionDraft {
    final String buffer;
    final Inspection.Kind kind;
    final Side side;
    final Span place;
    final List<PendingStep> steps = new ArrayList<>();
    List<Transform> transforms = List.of();
    Inspection.Presence presence = Inspection.Presence.REQUIRED;

    InspectionDraft(String buffer, Inspection.Kind kind, Side side, Span place) {
        this.buffer = buffer;
        this.kind = kind;
        this.side = side;
        this.place = place;
    }

    InspectionDraft(String buffer, Span place) {
        this(buffer, Inspection.Kind.BUFFER, Side.EITHER, place);
    }

    boolean isEmpty() {
        return steps.isEmpty() && presence == Inspection.Presence.REQUIRED;
    }

    boolean isPayload() {
        return buffer.equals(Inspection.PAYLOAD);
    }

    List<ContentDraft> contents() {
        List<ContentDraft> contents = new ArrayList<>();
        for (PendingStep step : steps) {
            if (step instanceof ContentDraft content) {
                contents.add(content);
            }
        }
        return contents;
    }

    /** The last content before an index, if there is one. */
    @Nullable
    ContentDraft contentBefore(int index) {
        for (int i = index - 1; i >= 0; i--) {
            if (steps.get(i) instanceof ContentDraft content) {
                return content;
            }
        }
        return null;
    }

    List<Step> buildSteps() {
        Step[] built = new Step[steps.size()];
        for (int i = 0; i < built.length; i++) {
            built[i] = steps.get(i).build();
        }
        return List.of(built);
    }

    Inspection build() {
        return new Inspection(buffer, kind, transforms, side, presence, buildSteps());
    }
}
