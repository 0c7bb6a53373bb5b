package dev.weir.cli.explain;

import dev.weir.cli.explain.Explanation.Evidence;
import dev.weir.cli.explain.Explanation.Reason;
import dev.weir.cli.replay.BitSetters;
import dev.weir.cli.replay.Replay;
import dev.weir.cli.replay.RuleBook;
import dev.weir.cli.replay.RuleWords;
import dev.weir.cli.replay.Words;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.trace.RuleId;
import dev.weir.engine.trace.RuleTrace;
import dev.weir.engine.trace.Tracer;
import dev.weir.model.Action;
import dev.weir.model.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Explains any number of rules with one run over a capture, and one more for each obstacle that is worth removing. */
public final class Explainer {
    private final RuleBook book;
    private final Path capture;
    private final BitSetters setters;

    public Explainer(RuleBook book, Path capture) {
        this.book = book;
        this.capture = capture;
        setters = new BitSetters(book.active());
    }

    /** In the order of the sids. A sid that several generators have gets an explanation for each. */
    public List<Explanation> explain(Set<Long> sids, Consumer<String> warnings) throws IOException {
        List<Rule> rules = book.active().stream()
                .filter(rule -> sids.contains(rule.info().sid()))
                .toList();
        Map<Long, List<Explanation>> bySid = new HashMap<>();
        if (!rules.isEmpty()) {
            Pass real = run(rules, book.settings(), Map.of(), warnings);
            Map<RuleId, Pass> best = removeObstacles(rules, real);
            for (Rule rule : rules) {
                bySid.computeIfAbsent(rule.info().sid(), sid -> new ArrayList<>())
                        .add(explain(rule, real.alerts(rule), best.getOrDefault(RuleId.of(rule), real)));
            }
        }
        List<Explanation> all = new ArrayList<>();
        for (long sid : sids) {
            all.addAll(bySid.computeIfAbsent(sid, missing -> List.of(Unloaded.explain(missing, book))));
        }
        return all;
    }

    /** Gives each rule that got further with some obstacle removed the first run in which it got that far. */
    private Map<RuleId, Pass> removeObstacles(List<Rule> rules, Pass real) throws IOException {
        Map<RuleId, Pass> best = new HashMap<>();
        boolean canRepeat = Files.isRegularFile(capture) || Files.isDirectory(capture);
        Pass last = real;
        for (Obstacle obstacle : Obstacle.values()) {
            List<Rule> silent = rules.stream()
                    .filter(rule -> best.getOrDefault(RuleId.of(rule), real).distance(rule) >= 0)
                    .toList();
            if (!canRepeat || silent.isEmpty() || !last.met(obstacle)) {
                continue;
            }
            Map<Obstacle, Pass> removed = new LinkedHashMap<>(last.removed());
            removed.put(obstacle, last);
            last = run(silent, obstacle.remove(last.settings()), removed, repeated -> {});
            for (Rule rule : silent) {
                if (last.distance(rule)
                        < best.getOrDefault(RuleId.of(rule), real).distance(rule)) {
                    best.put(RuleId.of(rule), last);
                }
            }
        }
        return best;
    }

    private Pass run(List<Rule> rules, Settings settings, Map<Obstacle, Pass> removed, Consumer<String> warnings)
            throws IOException {
        Counters counters = new Counters();
        Ruleset ruleset = book.forRun();
        Tracer tracer = new Tracer(rules, ruleset, Catalog.standard(), counters);
        Replay replay = Replay.run(ruleset, settings, capture, counters, List.of(tracer), warnings);
        return new Pass(settings, tracer, replay, counters, removed);
    }

    private Explanation explain(Rule rule, long alerts, Pass pass) {
        RuleTrace trace = pass.tracer().traceOf(rule);
        FlowLines lines = new FlowLines(rule, book.settings(), setters, pass.tracer());
        List<Evidence> flows = trace.sightings().stream()
                .map(seen -> lines.of(seen, trace.matches() > 0))
                .toList();
        List<Reason> reasons = obstacles(rule, pass);
        if (trace.matches() > 0) {
            reasons.addAll(hidden(rule, trace, pass.alerts(rule)));
        } else if (flows.isEmpty()) {
            String text = pass.replay().packets() == 0
                    ? "The capture has no packets."
                    : "No packet of the capture reached the rules.";
            reasons.add(new Reason(Cause.NO_TRAFFIC, text, "Check the capture."));
        } else {
            reasons.addAll(flows.get(0).reasons());
        }
        return new Explanation(RuleId.of(rule), rule.info().message(), Words.place(rule), alerts, reasons, flows);
    }

    private static List<Reason> obstacles(Rule rule, Pass pass) {
        List<Obstacle> obstacles = pass.obstaclesOf(rule);
        long alerts = pass.alerts(rule);
        String outcome = (obstacles.size() > 1 ? "With all of these flags" : "With that")
                + (alerts > 0 ? ", the rule fires " + Words.times(alerts) + "." : ", the rule gets as far as follows.");
        List<Reason> reasons = new ArrayList<>();
        for (Obstacle obstacle : obstacles) {
            boolean last = reasons.size() == obstacles.size() - 1;
            reasons.add(new Reason(
                    obstacle.cause, obstacle.text, "Use " + obstacle.flags() + "." + (last ? " " + outcome : "")));
        }
        return reasons;
    }

    /** Accounts for the matches that raised no alert. */
    private static List<Reason> hidden(Rule rule, RuleTrace trace, long alerts) {
        String lead = "The rule matched " + Words.times(trace.matches()) + ", but ";
        if (rule.info().silent()) {
            return List.of(
                    rule.action() == Action.PASS
                            ? new Reason(
                                    Cause.NOALERT,
                                    lead + "a pass rule raises no alert.",
                                    "Add the alert keyword to see its matches.")
                            : new Reason(
                                    Cause.NOALERT, lead + "it has noalert.", "Remove noalert to see its matches."));
        }
        List<Reason> reasons = new ArrayList<>();
        if (trace.suppressed() > 0) {
            reasons.add(new Reason(
                    Cause.SUPPRESSION,
                    lead + "a suppress entry hid " + trace.suppressed() + ".",
                    "Narrow or remove that entry in threshold.config."));
        }
        Rule pass = trace.passedBy();
        if (pass != null) {
            String text = lead + "the pass rule " + RuleId.of(pass) + " (" + Words.place(pass) + ") hid "
                    + trace.passed() + ".";
            reasons.add(new Reason(Cause.PASS, text, "Narrow that pass rule, or remove it."));
        }
        long rest = trace.matches() - trace.suppressed() - trace.passed() - alerts;
        if (rest > 0 && !trace.thresholds().isEmpty()) {
            String limits =
                    trace.thresholds().stream().map(RuleWords::threshold).collect(Collectors.joining("; "));
            String where = trace.thresholds().equals(rule.thresholds()) ? "the rule" : "threshold.config";
            reasons.add(new Reason(
                    Cause.THRESHOLD,
                    lead + "its " + limits + " hid " + rest + ".",
                    "Change the count in " + where + ", or use other traffic."));
        } else if (rest > 0) {
            reasons.add(new Reason(
                    Cause.ALERT_LIMIT,
                    lead + rest + " came after the limit of alerts for one packet.",
                    "Raise packet-alert-max."));
        }
        return reasons;
    }
}
