package dev.weir.cli.explain;

import dev.weir.cli.replay.Replay;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.trace.FlowStory;
import dev.weir.engine.trace.RuleId;
import dev.weir.engine.trace.RuleTrace;
import dev.weir.engine.trace.Tracer;
import dev.weir.model.Rule;
import java.util.List;
import java.util.Map;

/**
 * One traced run over the capture.
 *
 * @param removed the obstacles that this run's settings take away, each with the last run that still met it
 */
record Pass(Settings settings, Tracer tracer, Replay replay, Counters counters, Map<Obstacle, Pass> removed) {
    long alerts(Rule rule) {
        return replay.alerts().getOrDefault(RuleId.of(rule), 0L);
    }

    boolean met(Obstacle obstacle) {
        return counters.total(obstacle.counter) > 0;
    }

    /** How far the rule stayed from matching; below 0 if it matched. */
    int distance(Rule rule) {
        RuleTrace trace = tracer.traceOf(rule);
        if (trace.matches() > 0) {
            return -1;
        }
        return trace.sightings().isEmpty()
                ? Integer.MAX_VALUE
                : trace.sightings().get(0).distance();
    }

    /** The removed obstacles that the rule's best flow had met or, if it was another flow that met them, all. */
    List<Obstacle> obstaclesOf(Rule rule) {
        if (removed.isEmpty()) {
            return List.of();
        }
        FlowStory flow = tracer.traceOf(rule).sightings().get(0).flow();
        List<Obstacle> met = removed.entrySet().stream()
                .filter(earlier -> earlier.getValue().tracer().lost(earlier.getKey().counter, flow))
                .map(Map.Entry::getKey)
                .toList();
        return met.isEmpty() ? List.copyOf(removed.keySet()) : met;
    }
}
