package dev.weir.engine.trace;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.detect.rule.CompiledRule;
import dev.weir.engine.detect.rule.Observer;
import dev.weir.engine.detect.rule.Scene;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.output.Encoder;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.output.Output;
import dev.weir.engine.output.Records;
import dev.weir.engine.session.Frame;
import dev.weir.engine.session.Session;
import dev.weir.model.Action;
import dev.weir.model.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows some rules through a run. Give it to a pipeline of one thread as one of its outputs. */
public final class Tracer implements Output, Observer {
    /** These are counted as batches are read or flows evicted, so they say nothing about the packet in hand. */
    private static final List<String> LOSSES_OF_NO_FLOW = List.of("decoder.", "defrag.", "flow.", "capture.");

    private final Map<RuleId, RuleTrace> traces = new LinkedHashMap<>();
    private final Map<RuleId, Long> matches = new HashMap<>();
    private final IdentityHashMap<Flow, FlowStory> flows = new IdentityHashMap<>();
    private final List<RuleTrace> matchedInPacket = new ArrayList<>();
    private final Map<String, BitSet> losingFlows = new HashMap<>();
    private final Counters counters;
    private List<Counters.Counter> losses = List.of();
    private long[] lossesSeen = {};
    private @Nullable Rule verdictInPacket;

    /** The rules must be active in the rule set, and the counters those of the run. */
    public Tracer(List<Rule> rules, Ruleset ruleset, Catalog catalog, Counters counters) {
        this.counters = counters;
        for (Rule rule : rules) {
            traces.put(RuleId.of(rule), new RuleTrace(ruleset.compileAside(rule), catalog, ruleset.slots()));
        }
    }

    public RuleTrace traceOf(Rule rule) {
        return Objects.requireNonNull(traces.get(RuleId.of(rule)));
    }

    /** How often any rule of the run matched, traced or not. */
    public long matchesOf(Rule rule) {
        return matches.getOrDefault(RuleId.of(rule), 0L);
    }

    /** Whether a loss counter rose in a flow, which may be one of another run over the same capture. */
    public boolean lost(String counter, FlowStory flow) {
        BitSet losers = losingFlows.get(counter);
        return losers != null && losers.get(bitOf(flow));
    }

    private static int bitOf(FlowStory flow) {
        return (int) (flow.firstPacket & Integer.MAX_VALUE);
    }

    @Override
    public void matched(CompiledRule compiled, Scene scene, @Nullable Frame frame) {
        Rule rule = compiled.rule();
        matches.merge(RuleId.of(rule), 1L, Long::sum);
        boolean suppressed = compiled.limits().suppresses(scene.packet);
        boolean verdict = rule.action() != Action.ALERT && rule.action() != Action.CONFIG;
        if (verdict && !suppressed && (verdictInPacket == null || rule.action() == Action.PASS)) {
            verdictInPacket = rule;
        }
        RuleTrace trace = traces.get(RuleId.of(rule));
        if (trace == null) {
            return;
        }
        // The alert has yet to take these from the scene.
        boolean matchedStream = scene.matchedStream;
        List<Scene.Captured> captured = List.copyOf(scene.captured);
        trace.noteMatch(scene, frame, story(scene));
        scene.matchedStream = matchedStream;
        scene.captured.clear();
        scene.captured.addAll(captured);
        if (suppressed) {
            trace.suppressed++;
        } else if (rule.action() != Action.PASS) {
            matchedInPacket.add(trace);
        }
    }

    @Override
    public void transactionInspected(Scene scene) {
        FlowStory flow = story(scene);
        scene.buffers.forget();
        for (RuleTrace trace : traces.values()) {
            if (trace.compiled.subject() == CompiledRule.Subject.TRANSACTION) {
                trace.consider(scene, null, flow);
            }
        }
    }

    @Override
    public void packetInspected(Scene scene) {
        FlowStory flow = story(scene);
        noteVerdict(scene, flow);
        List<Frame> frames = scene.session == null ? List.of() : scene.session.frames(scene.direction);
        for (RuleTrace trace : traces.values()) {
            trace.consider(scene, null, flow);
            if (trace.compiled.subject() == CompiledRule.Subject.FRAME) {
                frames.forEach(frame -> trace.consider(scene, frame, flow));
            }
        }
        noteLosses(flow);
    }

    @Override
    public Encoder newEncoder(Records records) {
        return new Encoder() {
            @Override
            public Set<Interest> interests() {
                return EnumSet.of(Interest.FLOWS);
            }

            @Override
            public void flowEnded(LogContext context, Flow flow) {
                FlowStory story = flows.remove(flow);
                if (story != null) {
                    story.bypassed = flow.isBypassed();
                    noteLosses(story);
                    settle(story);
                }
            }
        };
    }

    @Override
    public void close() {}

    private FlowStory story(Scene scene) {
        Flow flow = scene.flow;
        if (flow == null) {
            return new FlowStory(scene.packet.number);
        }
        FlowStory story = flows.computeIfAbsent(flow, started -> new FlowStory(started.firstPacketNumber()));
        story.encrypted = flow.noPayloadInspection;
        if (scene.session != null && !scene.session.protocolName().equals(Session.UNKNOWN)) {
            story.application = scene.session.protocolName();
            settle(story);
        }
        return story;
    }

    private static void settle(FlowStory story) {
        story.waiting.forEach(RuleTrace::settle);
        story.waiting.clear();
    }

    private void noteVerdict(Scene scene, FlowStory flow) {
        if (flow.endedBy == null && scene.flow != null && scene.flow.noInspection) {
            flow.endedBy = verdictInPacket;
        }
        if (verdictInPacket != null && verdictInPacket.action() == Action.PASS) {
            for (RuleTrace trace : matchedInPacket) {
                trace.passed++;
                trace.passedBy = verdictInPacket;
            }
        }
        verdictInPacket = null;
        matchedInPacket.clear();
    }

    /** With one thread, whatever has been counted since the last packet was lost in this one's flow. */
    private void noteLosses(FlowStory flow) {
        if (losses.isEmpty()) {
            losses = counters.lossCounters().stream()
                    .filter(counter -> LOSSES_OF_NO_FLOW.stream().noneMatch(counter.name()::startsWith))
                    .toList();
            lossesSeen = new long[losses.size()];
        }
        for (int i = 0; i < lossesSeen.length; i++) {
            Counters.Counter counter = losses.get(i);
            if (counter.value() != lossesSeen[i]) {
                lossesSeen[i] = counter.value();
                flow.losses.put(counter.name(), counter.explanation());
                losingFlows
                        .computeIfAbsent(counter.name(), name -> new BitSet())
                        .set(bitOf(flow));
            }
        }
    }
}
