package dev.weir.engine.trace;

import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.rule.Clause;
import dev.weir.engine.packet.Endpoints;
import dev.weir.model.ByteString;
import dev.weir.model.Condition;
import dev.weir.model.Inspection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one rule fared on one packet, transaction or frame.
 *
 * @param distance how far the rule was from matching; 0 if all of it held
 * @param packet the packet's number, or 0 for a pseudo packet
 * @param direction null if the packet has no flow
 * @param reversed whether the packet's source was held against the rule's destination
 * @param uninspected whether an earlier verdict kept the rules from running here
 */
public record Sighting(
        FlowStory flow,
        int distance,
        long packet,
        Endpoints ends,
        @Nullable Direction direction,
        boolean reversed,
        boolean uninspected,
        Set<Aspect> failedAspects,
        List<Tested> conditions,
        List<Inspected> inspections) {

    /** A condition, and the values of its field if it has one. */
    public record Tested(Condition condition, Clause.Verdict verdict, List<Long> values) {}

    /**
     * An inspection, and where it stopped.
     *
     * @param step the step that failed, the number of steps if none did, or -1 if there was no buffer
     * @param windowFrom where in the buffer the failed step began to look
     * @param inPayload whether a raw payload of the flow held the first content
     */
    public record Inspected(
            Inspection inspection,
            Clause.Verdict verdict,
            int step,
            ByteString buffer,
            int cursor,
            int windowFrom,
            int windowTo,
            boolean inPayload) {}
}
