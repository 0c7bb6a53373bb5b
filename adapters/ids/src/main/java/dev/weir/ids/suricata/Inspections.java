package dev.weir.ids.suricata;

import dev.weir.engine.app.Row;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.Inspection;
import dev.weir.model.Side;
import dev.weir.model.Step;
import dev.weir.model.Transform;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides which inspection each step of one rule joins. After a sticky buffer, steps join that buffer. Without one they
 * join the payload, unless a modifier moves them or they are relative to a step that it moved. Naming a buffer again
 * goes on with its inspection, unless the buffer has several instances or is transformed.
 */
final class Inspections {
    private static final String DECODED = "base64_data";

    private final Needs needs;
    private final List<InspectionDraft> all = new ArrayList<>();
    private final List<Transform> pendingTransforms = new ArrayList<>();
    private @Nullable InspectionDraft sticky;
    private @Nullable InspectionDraft decoded;
    private boolean takesTransforms;
    /** The inspections that took the last step and the last content. */
    private @Nullable InspectionDraft latest;

    private @Nullable InspectionDraft latestWithContent;

    Inspections(Needs needs) {
        this.needs = needs;
    }

    List<InspectionDraft> all() {
        return all;
    }

    @Nullable
    InspectionDraft sticky() {
        return sticky;
    }

    boolean isInDecodedData() {
        return sticky != null && sticky.buffer.equals(DECODED);
    }

    void selectBuffer(Row row, Side side, Span place) throws SyntaxException {
        boolean several = row instanceof Row.Buffer buffer && buffer.shape() != Row.Shape.SINGLE;
        InspectionDraft earlier = several ? null : find(row.name(), side);
        select(earlier != null ? earlier : start(new InspectionDraft(row.name(), Inspection.Kind.BUFFER, side, place)));
    }

    void selectFrame(String name, Span place) throws SyntaxException {
        InspectionDraft earlier = find(name, Side.EITHER);
        select(earlier != null ? earlier : start(new InspectionDraft(name, Inspection.Kind.FRAME, Side.EITHER, place)));
    }

    void selectDecodedData(Span place) throws SyntaxException {
        if (decoded == null) {
            throw place.error("base64_data needs a base64_decode before it");
        }
        select(decoded);
        takesTransforms = false;
    }

    /** Ends the sticky buffer, as {@code pkt_data} and the end of the rule do. */
    void selectPayload() throws SyntaxException {
        if (sticky != null && sticky.isEmpty() && !isInDecodedData()) {
            throw sticky.place.error(sticky.place.quoted() + " selects a buffer, but nothing after it inspects that");
        }
        sticky = null;
        takesTransforms = false;
        pendingTransforms.clear();
    }

    private void select(InspectionDraft inspection) throws SyntaxException {
        selectPayload();
        sticky = inspection;
        takesTransforms = true;
    }

    void addTransform(Transform transform, Span place) throws SyntaxException {
        if (!takesTransforms) {
            throw place.error("a transform must come right after a sticky buffer");
        }
        pendingTransforms.add(transform);
    }

    /** The inspection of the sticky buffer, with the transforms that follow it, or else of the payload. */
    InspectionDraft current(Span place) {
        if (sticky == null) {
            return obtain(Inspection.PAYLOAD, place);
        }
        if (!pendingTransforms.isEmpty()) {
            if (!sticky.isEmpty()) {
                sticky = start(new InspectionDraft(sticky.buffer, sticky.kind, sticky.side, sticky.place));
            }
            sticky.transforms = List.copyOf(pendingTransforms);
            pendingTransforms.clear();
            takesTransforms = false;
        }
        return sticky;
    }

    /** As {@link #current}, for a keyword that cannot work on the payload. */
    InspectionDraft currentSticky(Span place) throws SyntaxException {
        if (sticky == null) {
            throw place.error(place.quoted() + " needs a sticky buffer before it");
        }
        return current(place);
    }

    /** Where a step goes that is not a content or a regex: a relative one follows the step before it. */
    InspectionDraft following(boolean relative, Span place) {
        return relative && sticky == null && latest != null ? latest : current(place);
    }

    /** The inspection of a buffer that a modifier or a flag names. */
    InspectionDraft named(String buffer, Span place) throws SyntaxException {
        needs.use(buffer, place);
        return obtain(buffer, place);
    }

    /** A new inspection of a buffer, which may choose an instance of its own. */
    InspectionDraft another(String buffer, Span place) throws SyntaxException {
        needs.use(buffer, place);
        return start(new InspectionDraft(buffer, place));
    }

    void add(InspectionDraft inspection, PendingStep step) {
        inspection.steps.add(step);
        latest = inspection;
        if (step instanceof ContentDraft) {
            latestWithContent = inspection;
        }
    }

    void add(InspectionDraft inspection, Step step) {
        add(inspection, new PendingStep.Ready(step));
    }

    void addBase64(int offset, int length, boolean relative, Span place) {
        decoded = new InspectionDraft(DECODED, place);
        following(true, place).steps.add(new PendingStep.Base64(offset, length, relative, decoded));
    }

    /** The inspection that holds the content that an option such as {@code depth} changes. */
    InspectionDraft withLastContent(Span place) throws SyntaxException {
        InspectionDraft inspection = sticky != null ? sticky : latestWithContent;
        if (inspection == null || inspection.contentBefore(inspection.steps.size()) == null) {
            throw place.error(place.quoted() + " needs a content before it" + (sticky == null ? "" : " in its buffer"));
        }
        return inspection;
    }

    /** Moves the payload's last content into a buffer, as {@code http_uri} does. */
    void moveLastContent(String buffer, Span place) throws SyntaxException {
        if (sticky != null) {
            throw place.error(place.quoted() + " cannot follow the sticky buffer " + sticky.place.quoted() + "; write '"
                    + buffer + ";' before the content instead");
        }
        InspectionDraft payload = obtain(Inspection.PAYLOAD, place);
        ContentDraft content = payload.contentBefore(payload.steps.size());
        if (content == null) {
            throw place.error(place.quoted() + " needs a content before it");
        }
        if (content.rawBytes) {
            throw place.error(place.quoted() + " cannot be used with rawbytes");
        }
        payload.steps.remove(content);
        add(named(buffer, place), content);
        if (payload.isEmpty()) {
            all.remove(payload);
        }
    }

    @Nullable
    InspectionDraft find(String buffer, Side side) {
        for (InspectionDraft inspection : all) {
            if (inspection.buffer.equals(buffer) && inspection.side == side && inspection.transforms.isEmpty()) {
                return inspection;
            }
        }
        return null;
    }

    private InspectionDraft obtain(String buffer, Span place) {
        InspectionDraft earlier = find(buffer, Side.EITHER);
        return earlier != null ? earlier : start(new InspectionDraft(buffer, place));
    }

    private InspectionDraft start(InspectionDraft inspection) {
        all.add(inspection);
        return inspection;
    }
}
