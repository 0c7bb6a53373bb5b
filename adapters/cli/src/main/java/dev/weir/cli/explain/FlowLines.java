package dev.weir.cli.explain;

import dev.weir.cli.explain.Explanation.Evidence;
import dev.weir.cli.explain.Explanation.Line;
import dev.weir.cli.replay.BitSetters;
import dev.weir.cli.replay.RuleWords;
import dev.weir.cli.replay.Words;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.rule.Clause;
import dev.weir.engine.trace.Aspect;
import dev.weir.engine.trace.FlowStory;
import dev.weir.engine.trace.RuleId;
import dev.weir.engine.trace.Sighting;
import dev.weir.engine.trace.Tracer;
import dev.weir.model.Action;
import dev.weir.model.Condition;
import dev.weir.model.Rule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Puts into words how a rule fared in one flow. */
record FlowLines(Rule rule, Settings settings, BitSetters setters, Tracer tracer) {
    private static final int SETTERS_NAMED = 5;

    Evidence of(Sighting seen, boolean matched) {
        List<Line> lines = new ArrayList<>();
        Set<Aspect> aspects = matched ? Set.of() : seen.failedAspects();
        boolean unparsed = aspects.contains(Aspect.APPLICATION);
        if (aspects.isEmpty()) {
            lines.add(Line.held("header and flow options"));
        }
        HeaderLines header = new HeaderLines(rule, seen, settings);
        aspects.forEach(aspect -> lines.add(header.line(aspect)));
        for (Sighting.Tested tested : seen.conditions()) {
            if (matched || tested.verdict() == Clause.Verdict.HOLDS) {
                lines.add(Line.held(RuleWords.condition(tested.condition())));
            } else if (!unparsed || tested.verdict() == Clause.Verdict.FAILS) {
                lines.add(failure(tested));
            }
        }
        for (Sighting.Inspected inspected : seen.inspections()) {
            if (!unparsed || inspected.verdict() != Clause.Verdict.UNSEEN) {
                lines.addAll(new InspectionLines(inspected).lines(matched));
            }
        }
        if (!matched) {
            addStoppage(seen, lines);
        }
        return new Evidence(HeaderLines.describe(seen), seen.packet(), matched, lines, notes(seen.flow()));
    }

    private static void addStoppage(Sighting seen, List<Line> lines) {
        Rule verdict = seen.flow().endedBy();
        if (seen.uninspected() && verdict != null) {
            String text = "The " + Words.of(verdict.action()) + " rule " + RuleId.of(verdict) + " ("
                    + Words.place(verdict) + ") had ended the inspection of the flow.";
            lines.add(Line.failed(
                    "inspection",
                    Cause.PASS,
                    text,
                    verdict.action() == Action.PASS
                            ? "Narrow that pass rule, or remove it."
                            : "Use --set detect.drop-ends-inspection=no."));
        } else if (lines.stream().allMatch(line -> line.failure() == null)) {
            lines.add(Line.failed(
                    "all at once",
                    Cause.TIMING,
                    "Every part held after this packet, but not when the rule ran: it is tried once for each transaction, and before the rules on later buffers.",
                    "Have the bits that it tests set by an earlier packet."));
        }
    }

    private static List<String> notes(FlowStory flow) {
        List<String> notes = new ArrayList<>(flow.losses().values());
        if (flow.isEncrypted()) {
            notes.add("payloads were not inspected once encryption had begun");
        }
        if (flow.isBypassed()) {
            notes.add("the flow was bypassed, and its later packets were not inspected");
        }
        return notes;
    }

    private Line failure(Sighting.Tested tested) {
        String part = RuleWords.condition(tested.condition());
        if (tested.condition() instanceof Condition.Bits bits) {
            return bits(part, bits);
        }
        String found = tested.values().isEmpty()
                ? tested.condition() instanceof Condition.Event ? "it was not raised" : "that did not hold"
                : "it was "
                        + tested.values().stream().map(Long::toUnsignedString).collect(Collectors.joining(", "));
        return Line.failed(
                part,
                Cause.CONDITION,
                "The rule needs " + part + ", but " + found + ".",
                "Change that option, or remove it.");
    }

    private Line bits(String part, Condition.Bits bits) {
        String lead = "The " + BitSetters.describe(bits);
        List<Rule> rules = new ArrayList<>(setters.of(bits));
        if (rules.isEmpty()) {
            return bits.set()
                    ? Line.failed(
                            part,
                            Cause.FLOWBIT,
                            lead + " was never set: no active rule sets it.",
                            "Load the rule that sets it, or correct its name.")
                    : Line.failed(
                            part,
                            Cause.FLOWBIT,
                            lead + " cannot be tested on a packet that has no flow.",
                            "Remove that test.");
        }
        rules.sort(Comparator.comparingLong(setter -> -tracer.matchesOf(setter)));
        String named = rules.stream().limit(SETTERS_NAMED).map(this::setter).collect(Collectors.joining(", "))
                + (rules.size() > SETTERS_NAMED ? " and " + (rules.size() - SETTERS_NAMED) + " more" : "");
        return Line.failed(
                part,
                Cause.FLOWBIT,
                lead + (bits.set() ? " was not set" : " was set") + " at this point of the flow. It is set by " + named
                        + ".",
                "Run weir explain on sid " + rules.get(0).info().sid() + ".");
    }

    private String setter(Rule setter) {
        long matches = tracer.matchesOf(setter);
        return "sid " + RuleId.of(setter) + " ("
                + (matches == 0 ? "never matched" : "matched " + Words.times(matches) + " in the capture") + ")";
    }
}
