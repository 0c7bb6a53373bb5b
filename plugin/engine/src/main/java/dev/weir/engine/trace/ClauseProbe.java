package dev.weir.engine.trace;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.ByteView;
import dev.weir.engine.detect.content.Needle;
import dev.weir.engine.detect.content.Trail;
import dev.weir.engine.detect.rule.Clause;
import dev.weir.engine.detect.rule.Scene;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.session.Frame;
import dev.weir.model.ByteString;
import dev.weir.model.Condition;
import dev.weir.model.Inspection;
import dev.weir.model.Step;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tries one clause, and judges how far it was from holding. */
final class ClauseProbe {
    private static final int CONDITION = 6;
    private static final int MISSING_BUFFER = 2;
    private static final int MINOR_STEP = 4;
    private static final int REGEX = 24;
    private static final int CONTENT = 8;
    private static final int LONGEST_TELLING_CONTENT = 32;
    private static final int SHORTEST_TELLING_CONTENT = 4;
    private static final int NEARNESS_IN_PAYLOAD = 12;
    private static final int MOST_VALUES = 8;

    private final Clause clause;
    private final Catalog catalog;
    private final List<Step> steps;

    /** For each step, the distance of a buffer that fails there. */
    private final int[] distances;

    private final @Nullable Needle firstContent;
    private Clause.Verdict verdict = Clause.Verdict.UNSEEN;

    ClauseProbe(Clause clause, Catalog catalog) {
        this.clause = clause;
        this.catalog = catalog;
        Inspection inspection = clause.inspection();
        steps = inspection == null ? List.of() : inspection.steps();
        distances = new int[steps.size() + 1];
        for (int i = steps.size() - 1; i >= 0; i--) {
            distances[i] = distances[i + 1] + weight(steps.get(i));
        }
        firstContent = !steps.isEmpty()
                        && steps.get(0) instanceof Step.FindBytes find
                        && !find.negated()
                        && find.bytes().length() >= SHORTEST_TELLING_CONTENT
                ? new Needle(find.bytes().toArray(), find.caseless())
                : null;
    }

    private static int weight(Step step) {
        if (step instanceof Step.FindBytes find && !find.negated()) {
            return CONTENT + 2 * Math.min(find.bytes().length(), LONGEST_TELLING_CONTENT);
        }
        return step instanceof Step.FindRegex find && !find.negated() ? REGEX : MINOR_STEP;
    }

    /** Notes if a payload holds the content that is sought in a parsed buffer, in case that buffer does not. */
    void seekInPayload(Packet packet, FlowStory flow) {
        if (firstContent != null
                && clause.needsTransaction()
                && firstContent.find(packet.data, packet.payloadFrom, packet.payloadTo) >= 0) {
            flow.inPayload.add(this);
        }
    }

    /** Returns the distance. With {@code unparsed}, the flow will never have buffers for the rule. */
    int test(Scene scene, @Nullable Frame frame, FlowStory flow, boolean unparsed) {
        verdict = clause.test(scene, frame);
        Trail trail = clause.trail();
        if (verdict == Clause.Verdict.HOLDS) {
            return 0;
        }
        int unseen = verdict == Clause.Verdict.UNSEEN ? 1 : 0;
        if (steps.isEmpty()) {
            return CONDITION + unseen;
        }
        int step = Math.min(Math.max(trail.step(), 0), steps.size() - 1);
        int nearness = trail.step() < 0 ? 0 : trail.nearness();
        if (step == 0 && (unparsed || unseen == 0) && flow.inPayload.contains(this)) {
            nearness = Math.max(nearness, NEARNESS_IN_PAYLOAD);
        }
        int credit = weight(steps.get(step)) * nearness / (Trail.MOST_NEARNESS + 1);
        return distances[step] - credit + (trail.step() < 0 ? MISSING_BUFFER + unseen : 0);
    }

    /** Copies the outcome of the last try into one of the lists. */
    void record(Scene scene, FlowStory flow, List<Sighting.Tested> conditions, List<Sighting.Inspected> inspections) {
        Condition condition = clause.condition();
        Inspection inspection = clause.inspection();
        Trail trail = clause.trail();
        if (condition != null) {
            List<Long> values = condition instanceof Condition.Field field ? values(field.name(), scene) : List.of();
            conditions.add(new Sighting.Tested(condition, verdict, values));
        } else if (inspection != null) {
            ByteView view = trail.buffer();
            ByteString buffer =
                    trail.step() < 0 ? ByteString.EMPTY : ByteString.copyOf(view.data(), view.from(), view.to());
            inspections.add(new Sighting.Inspected(
                    inspection,
                    verdict,
                    trail.step(),
                    buffer,
                    trail.cursor(),
                    trail.windowFrom(),
                    trail.windowTo(),
                    flow.inPayload.contains(this)));
        }
    }

    private List<Long> values(String name, Scene scene) {
        Transaction transaction = scene.transaction;
        for (Row row : catalog.rows(name)) {
            if (row instanceof Row.PacketField field) {
                return values(field.shape(), index -> field.reader().read(scene.packet, scene.flow, index));
            } else if (row instanceof Row.Field field
                    && transaction != null
                    && verdict != Clause.Verdict.UNSEEN
                    && field.protocol().equals(FlowStory.applicationOf(scene.session))
                    && field.sides().includes(scene.direction)
                    && (field.shape() != Row.Shape.PER_FILE
                            || !transaction.files(scene.direction).isEmpty())) {
                return values(field.shape(), index -> field.reader().read(transaction, scene.direction, index));
            }
        }
        return List.of();
    }

    private static List<Long> values(Row.Shape shape, IntFunction<Long> reader) {
        return IntStream.range(0, shape == Row.Shape.LIST ? MOST_VALUES : 1)
                .mapToObj(reader)
                .takeWhile(value -> value != Row.ABSENT)
                .toList();
    }
}
