package dev.weir.cli.explain;

import dev.weir.cli.explain.Explanation.Line;
import dev.weir.cli.explain.Explanation.Reason;
import dev.weir.cli.replay.RuleWords;
import dev.weir.cli.replay.Words;
import dev.weir.engine.detect.content.Cursors;
import dev.weir.engine.detect.content.RuleRegexes;
import dev.weir.engine.detect.rule.Clause;
import dev.weir.engine.trace.Sighting;
import dev.weir.model.Inspection;
import dev.weir.model.Step;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts into words how one inspection fared on its buffer. */
final class InspectionLines {
    private static final String COMPARE = "Compare the rule with the buffer.";
    private static final String ELSEWHERE =
            "Name the buffer that holds those bytes, or a raw one if normalising changes them.";

    private final Sighting.Inspected seen;
    private final String buffer;
    private final List<Step> steps;

    InspectionLines(Sighting.Inspected seen) {
        this.seen = seen;
        buffer = RuleWords.buffer(seen.inspection());
        steps = seen.inspection().steps();
    }

    /** With {@code matched}, the whole rule held, even if this buffer has moved on since its part did. */
    List<Line> lines(boolean matched) {
        if (matched || seen.verdict() == Clause.Verdict.HOLDS) {
            return List.of(new Line(part(0, steps.size()), null, seen.step() == steps.size() ? match() : null));
        }
        if (seen.inspection().presence() == Inspection.Presence.ABSENT) {
            return List.of(Line.failed(
                    buffer + " absent",
                    Cause.CONDITION,
                    "The rule wants no " + buffer + ", and there is one.",
                    "Remove 'absent', or use other traffic."));
        }
        if (seen.step() < 0 || seen.step() == steps.size()) {
            return List.of(Line.failed(
                    part(0, steps.size()),
                    Cause.NO_BUFFER,
                    "The flow had no " + buffer + " to inspect in this direction.",
                    seen.inPayload() ? ELSEWHERE : "Check that the capture holds that part of the exchange."));
        }
        Line failure = failure(steps.get(seen.step()));
        return seen.step() == 0 ? List.of(failure) : List.of(Line.held(part(0, seen.step())), failure);
    }

    private String part(int from, int to) {
        return steps.subList(from, to).stream()
                .map(step -> "; " + RuleWords.step(step))
                .collect(Collectors.joining("", buffer, ""));
    }

    /** Marks the last content, if the cursor still stands at its end. */
    private Excerpt match() {
        for (int i = steps.size() - 1; i >= 0; i--) {
            if (Cursors.moves(steps.get(i))) {
                int length = steps.get(i) instanceof Step.FindBytes find
                        ? find.bytes().length()
                        : 0;
                return new Excerpt(
                        seen.buffer(), seen.cursor(), "match", seen.cursor() - length, seen.cursor(), Set.of());
            }
        }
        return Excerpt.unmarked(seen.buffer(), seen.cursor());
    }

    private Line failure(Step step) {
        if (step instanceof Step.FindBytes find) {
            return content(find);
        } else if (step instanceof Step.FindRegex find && !find.negated()) {
            NearMiss miss = NearMiss.ofRegex(seen.buffer(), RuleRegexes.parse(find.regex()), seen.windowFrom());
            return line(
                    "does not match" + (miss == null ? "" : "; its first part does, at byte " + miss.from()),
                    COMPARE,
                    miss);
        }
        return line(
                "fails; the buffer has " + Words.count(seen.buffer().length(), "byte") + ", and the cursor is at "
                        + seen.cursor(),
                COMPARE,
                null);
    }

    private Line content(Step.FindBytes find) {
        int start = find.endsWith()
                ? Math.max(0, seen.buffer().length() - find.bytes().length())
                : seen.windowFrom();
        NearMiss miss = NearMiss.find(seen.buffer(), find.bytes(), find.caseless(), start);
        if (miss != null && miss.isExact() && find.negated()) {
            return line(
                    "forbids what is there at byte " + miss.from(), "Narrow the negated content, or remove it.", miss);
        }
        if (miss != null && miss.isExact()) {
            return misplaced(find, miss);
        }
        NearMiss caseless = NearMiss.find(seen.buffer(), find.bytes(), true, start);
        if (caseless != null && caseless.isExact()) {
            return line(
                    "is there at byte " + caseless.from() + ", but in another case",
                    "Add nocase to that content.",
                    NearMiss.at(caseless.from(), seen.buffer(), find.bytes(), false));
        }
        if (seen.step() == 0 && seen.inPayload()) {
            return line("is not there, though it is in the raw payload", ELSEWHERE, miss);
        }
        String nearest = miss == null
                ? ", nor is anything like it"
                : "; the nearest miss differs in " + Words.count(miss.wrong().size(), "byte");
        return line("is not there" + nearest, COMPARE, miss);
    }

    private Line misplaced(Step.FindBytes find, NearMiss miss) {
        String where = "is there at byte " + miss.from() + ", but ";
        if (miss.from() >= seen.windowFrom() && miss.to() <= seen.windowTo()) {
            return find.endsWith()
                    ? line(where + "not at the end", "Remove endswith.", miss)
                    : line(
                            where + "the search gave up after too many retries",
                            "Make the earlier contents rarer.",
                            miss);
        }
        return line(
                where + "the rule looks only from byte " + seen.windowFrom() + " to " + seen.windowTo(),
                find.relative() ? "Change its distance or within." : "Change its offset, depth or startswith.",
                miss);
    }

    private Line line(String what, String remedy, @Nullable NearMiss miss) {
        Step step = steps.get(seen.step());
        Excerpt excerpt = miss == null
                ? Excerpt.unmarked(seen.buffer(), seen.cursor())
                : new Excerpt(
                        seen.buffer(),
                        seen.cursor(),
                        miss.isExact() ? "found" : "nearest miss",
                        miss.from(),
                        miss.to(),
                        miss.wrong());
        String text = "In " + buffer + ", " + RuleWords.step(step) + " " + what + ".";
        return new Line(part(seen.step(), seen.step() + 1), new Reason(Cause.CONTENT, text, remedy), excerpt);
    }
}
