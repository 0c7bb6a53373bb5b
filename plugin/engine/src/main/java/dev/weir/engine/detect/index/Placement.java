package dev.weir.engine.detect.index;

import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.rule.BufferSlots;
import dev.weir.engine.detect.rule.CompiledRule;
import dev.weir.engine.detect.rule.Plan;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.model.FlowTest;
import dev.weir.model.Header;
import dev.weir.model.Inspection;
import dev.weir.model.Rule;
import dev.weir.model.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Where in the index one rule goes.
 *
 * @param trigger null if the rule is a candidate whatever the buffers hold
 * @param buffer names the trigger's buffer under its transforms
 */
record Placement(String lane, @Nullable Trigger trigger, String buffer) {
    /** In a payload, a weaker trigger would be found in nearly every packet. */
    private static final int LEAST_STRENGTH_IN_PAYLOADS = 11;
    /** The sieve rules out most packets by a port or a pinned byte, which beats a trigger weaker than this. */
    private static final int LEAST_STRENGTH_BESIDE_SIEVE = 14;

    /** Without a trigger, a rule searches every body by itself, so nearly any trigger is better than none. */
    private static final int LEAST_STRENGTH_IN_BODIES = 7;

    private static final int LEAST_STRENGTH_OF_TWO_BYTES = 6;

    static List<Placement> of(CompiledRule compiled) {
        return switch (compiled.subject()) {
            case TRANSACTION -> inTransactionLanes(compiled);
            case FRAME -> List.of(new Placement(Lane.ofFrame(compiled.frameName()), null, ""));
            case ADDRESSES, RECOGNITION, PACKET -> inPacketLanes(compiled.rule());
        };
    }

    private static List<Placement> inTransactionLanes(CompiledRule compiled) {
        Rule rule = compiled.rule();
        List<Placement> placements = new ArrayList<>();
        Plan first = compiled.plans().get(0);
        Trigger trigger = Trigger.chooseInWhole(rule, inspection -> first.buffer(inspection) != null);
        String buffer =
                trigger == null ? "" : BufferSlots.describe(rule.inspections().get(trigger.inspection()));
        if (trigger != null && rule.header().orientation() == Header.Orientation.TRANSACTION) {
            buffer += " of " + rule.inspections().get(trigger.inspection()).side();
        }
        for (Plan plan : compiled.plans()) {
            Trigger usable = trigger;
            if (trigger != null
                    && Objects.requireNonNull(plan.buffer(trigger.inspection())).isBulk()) {
                Trigger near = trigger.withinReach();
                usable = near.anchored() || (near.strength() >= LEAST_STRENGTH_IN_BODIES && !near.isShort())
                        ? near
                        : null;
            }
            placements.add(new Placement(Lane.ofProtocol(plan.protocol(), plan.direction()), usable, buffer));
        }
        return placements;
    }

    private static List<Placement> inPacketLanes(Rule rule) {
        Trigger trigger = Trigger.choose(
                rule, inspection -> rule.inspections().get(inspection).buffer().equals(Inspection.PAYLOAD));
        if (trigger != null && trigger.strength() < leastStrength(rule, trigger)) {
            trigger = null;
        }
        List<Placement> placements = new ArrayList<>();
        for (Lane.Transport lane : Lane.Transport.values()) {
            for (Direction direction : Direction.values()) {
                boolean fitsState =
                        lane != Lane.Transport.STRAY_TCP || rule.flow().state() != FlowTest.State.ESTABLISHED;
                if (fitsState
                        && usesLane(rule, lane.plain())
                        && Plan.allows(rule.flow().side(), direction)) {
                    placements.add(new Placement(Lane.ofPackets(lane, direction), trigger, Inspection.PAYLOAD));
                }
            }
        }
        return placements;
    }

    private static int leastStrength(Rule rule, Trigger trigger) {
        if (Facets.narrow(rule)) {
            return LEAST_STRENGTH_BESIDE_SIEVE;
        }
        // Without a trigger, such a rule would search each payload from end to end.
        boolean searchesAll =
                rule.inspections().get(trigger.inspection()).steps().get(0) instanceof Step.FindBytes find
                        && find.depth() == null
                        && find.within() == null;
        return searchesAll ? LEAST_STRENGTH_OF_TWO_BYTES : LEAST_STRENGTH_IN_PAYLOADS;
    }

    private static boolean usesLane(Rule rule, Lane.Transport lane) {
        int transport = rule.header().transport();
        IntPredicate ipProtocol = Facets.field(rule, "ip_proto", -1);
        if (lane != Lane.Transport.OTHER
                && ipProtocol != null
                && !ipProtocol.test(lane == Lane.Transport.TCP ? IpProtocol.TCP : IpProtocol.UDP)) {
            return false;
        }
        return transport == Header.ANY_TRANSPORT || Lane.Transport.of(transport) == lane;
    }
}
