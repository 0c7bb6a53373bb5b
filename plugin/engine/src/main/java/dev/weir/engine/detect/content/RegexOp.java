package dev.weir.engine.detect.content;

import dev.weir.matcher.regex.Regex;
import dev.weir.matcher.regex.RegexResult;
import dev.weir.model.Step;
import java.util.Arrays;
import java.util.List;

/** Finds a regex, or makes sure that it does not match. */
final class RegexOp extends Op {
    private final Regex regex;
    private final Step.FindRegex step;
    private final ChainPlace place;

    /** Whether it matters where the regex matches, and not only that it does. */
    private final boolean needsMatch;

    RegexOp(Step.FindRegex step, ChainPlace place, boolean traced) {
        this.regex = Regex.compile(RuleRegexes.parse(step.regex()));
        this.step = step;
        this.place = place;
        needsMatch = !step.negated()
                && (traced || place.restReadsCursor() || !step.captures().isEmpty());
    }

    @Override
    Outcome run(Workspace work, int cursor) {
        int subject = work.from + (step.relative() ? cursor : 0);
        int end = work.from + work.length;
        return needsMatch ? tryEachMatch(work, subject, end) : test(work, cursor, subject, end);
    }

    private Outcome test(Workspace work, int cursor, int subject, int end) {
        RegexResult result = work.test(regex, subject, end);
        if (result == RegexResult.GAVE_UP) {
            return Outcome.FAIL;
        }
        Outcome outcome = place.proceedIf(step.negated() == (result == RegexResult.NO_MATCH), work, cursor);
        return outcome == Outcome.RETRY && !step.negated() ? place.failure() : outcome;
    }

    private Outcome tryEachMatch(Workspace work, int subject, int end) {
        int at = subject;
        while (at <= end) {
            RegexResult result = work.find(regex, work.data, subject, end, at);
            if (result == RegexResult.GAVE_UP) {
                return Outcome.FAIL;
            }
            if (result == RegexResult.NO_MATCH) {
                break;
            }
            at = Math.max(at, work.regexes.start()) + 1;
            capture(work);
            Outcome rest = place.next().run(work, work.regexes.end() - work.from);
            Outcome settled = place.settle(rest, work);
            if (settled != null) {
                return settled;
            }
        }
        return place.failure();
    }

    private void capture(Workspace work) {
        List<Step.Capture> captures = step.captures();
        for (int i = 0; i < captures.size(); i++) {
            int start = work.regexes.start(i + 1);
            if (start >= 0) {
                byte[] value = Arrays.copyOfRange(work.data, start, work.regexes.end(i + 1));
                work.surroundings.capture(captures.get(i), value);
            }
        }
    }
}
