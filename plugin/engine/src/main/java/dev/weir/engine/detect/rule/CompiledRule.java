package dev.weir.engine.detect.rule;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.content.Program;
import dev.weir.engine.detect.state.Limits;
import dev.weir.engine.session.Frame;
import dev.weir.model.AlertFilter;
import dev.weir.model.Rule;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rule that is ready to run. */
public final class CompiledRule {
    /** What a rule is run on. */
    public enum Subject {
        /** The first packet of each flow direction, and each packet that has no flow. */
        ADDRESSES,
        /** The packet with which a flow's protocol is recognised. */
        RECOGNITION,
        PACKET,
        FRAME,
        TRANSACTION
    }

    private static final Check[] NO_CHECKS = {};

    private final Rule rule;
    private final HeaderTest header;
    private final Effects effects;
    private final Limits limits;
    private final Subject subject;
    private final Check[] checks;
    private final Check[] checksInTurn;
    private final Program[] payloads;
    private final Plan[] plans;
    private final List<FrameTest> frames;

    /** An inspection of a frame. */
    record FrameTest(String name, BufferSlot slot, Program program) {}

    /** Compiles a rule, or throws {@link UnusableRuleException}. */
    public CompiledRule(Rule rule, List<AlertFilter> filters, Catalog catalog, BufferSlots slots) {
        RuleSorter sorted = new RuleSorter(rule, catalog, slots);
        this.rule = rule;
        header = new HeaderTest(rule, catalog);
        effects = new Effects(rule.effects(), rule.info().sid());
        limits = new Limits(rule, filters);
        subject = sorted.subject();
        checks = sorted.checks.toArray(NO_CHECKS);
        checksInTurn = sorted.checksInTurn.toArray(NO_CHECKS);
        payloads = subject == Subject.TRANSACTION ? new Program[0] : sorted.payloads.toArray(new Program[0]);
        plans = sorted.plans().toArray(new Plan[0]);
        frames = sorted.frames;
    }

    public Rule rule() {
        return rule;
    }

    public Subject subject() {
        return subject;
    }

    public HeaderTest header() {
        return header;
    }

    public Effects effects() {
        return effects;
    }

    public Limits limits() {
        return limits;
    }

    public boolean inspectsPayload() {
        return payloads.length > 0;
    }

    public List<Plan> plans() {
        return Arrays.asList(plans);
    }

    @SuppressWarnings("ReferenceEquality")
    public @Nullable Plan plan(Protocol protocol, Direction direction) {
        for (Plan plan : plans) {
            if (plan.direction() == direction && plan.protocol() == protocol) {
                return plan;
            }
        }
        return null;
    }

    /** The frame that a rule of {@link Subject#FRAME} inspects. */
    public String frameName() {
        return frames.get(0).name();
    }

    /** Tests everything about the packet and its flow, but for the {@link #header} and {@link #holdsInTurn}. */
    public boolean matchesBeyondHeader(Scene scene) {
        if (!allHold(checks, scene)) {
            return false;
        }
        for (Program payload : payloads) {
            if (!scene.payload.matches(payload, rule.header().payloadSource(), header.seesOnlyBodies(scene))) {
                return false;
            }
        }
        return true;
    }

    public boolean matchesFrame(Scene scene, Frame frame) {
        for (FrameTest test : frames) {
            if (!BufferPart.matches(test.program(), scene.buffers.ofFrame(test.slot(), frame), scene)) {
                return false;
            }
        }
        return true;
    }

    /** Tests the state that crosses flows. This can make the worker wait, so it is asked last. */
    public boolean holdsInTurn(Scene scene) {
        return allHold(checksInTurn, scene);
    }

    private static boolean allHold(Check[] all, Scene scene) {
        for (Check check : all) {
            if (!check.holds(scene)) {
                return false;
            }
        }
        return true;
    }
}
