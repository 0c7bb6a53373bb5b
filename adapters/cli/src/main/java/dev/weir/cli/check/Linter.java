package dev.weir.cli.check;

import dev.weir.cli.check.Finding.Kind;
import dev.weir.cli.replay.BitSetters;
import dev.weir.cli.replay.RuleBook;
import dev.weir.cli.replay.RuleWords;
import dev.weir.engine.detect.content.RuleRegexes;
import dev.weir.engine.detect.index.Lane;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.model.Condition;
import dev.weir.model.Inspection;
import dev.weir.model.NumberTest;
import dev.weir.model.Rule;
import dev.weir.model.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Runs every check on a rule set. */
final class Linter {
    private static final Pattern REPEATED_SID =
            Pattern.compile("(this revision of )?sid \\d+ (is already taken|replaces) .*");

    private final RuleBook book;
    private final BitSetters setters;
    private final List<Finding> findings = new ArrayList<>();

    private Linter(RuleBook book) {
        this.book = book;
        setters = new BitSetters(book.active());
    }

    /** By file and line. */
    static List<Finding> lint(RuleBook book) {
        return new Linter(book).lint();
    }

    private List<Finding> lint() {
        book.compiled().diagnostics().forEach(this::add);
        BitSet untriggered = new BitSet();
        for (Lane lane : book.compiled().ruleset().index().lanes().values()) {
            Arrays.stream(lane.untriggered()).forEach(untriggered::set);
        }
        book.byNumber().forEach((number, rule) -> {
            Contradictions.find(rule)
                    .ifPresent(why -> findings.add(Finding.of(Kind.NEVER_MATCHES, rule, "can never match: " + why)));
            checkBits(rule);
            checkPatterns(rule);
            if (untriggered.get(number) && rule.conditions().stream().noneMatch(Linter::fixesSize)) {
                checkTrigger(rule);
            }
        });
        findings.sort(Comparator.comparing(Finding::file).thenComparingInt(Finding::line));
        return findings;
    }

    private void add(Diagnostic diagnostic) {
        Kind kind =
                switch (diagnostic.severity()) {
                    case ERROR -> Kind.INVALID;
                    case INACTIVE -> Kind.UNSUPPORTED;
                    case WARNING -> Kind.DOUBTFUL;
                };
        findings.add(new Finding(
                REPEATED_SID.matcher(diagnostic.cause()).matches() ? Kind.DUPLICATE_SID : kind,
                diagnostic.file(),
                diagnostic.line(),
                diagnostic.column(),
                diagnostic.cause(),
                diagnostic.render().substring(diagnostic.headline().length())));
    }

    private void checkBits(Rule rule) {
        for (Condition condition : rule.conditions()) {
            if (condition instanceof Condition.Bits bits && setters.of(bits).isEmpty()) {
                String outcome = bits.set() ? "it cannot fire" : "that test always holds";
                findings.add(Finding.of(
                        Kind.BIT_NEVER_SET,
                        rule,
                        "tests the " + BitSetters.describe(bits) + ", which no active rule sets, so " + outcome));
            }
        }
    }

    private void checkPatterns(Rule rule) {
        for (Inspection inspection : rule.inspections()) {
            for (Step step : inspection.steps()) {
                if (step instanceof Step.FindRegex find) {
                    Explosions.find(RuleRegexes.parse(find.regex()))
                            .ifPresent(why -> findings.add(Finding.of(
                                    Kind.EXPLOSIVE_PATTERN,
                                    rule,
                                    "has a regex in which " + why + ": " + RuleWords.step(find))));
                }
            }
        }
    }

    /** Such a rule is tried only on payloads of one size. */
    private static boolean fixesSize(Condition condition) {
        return condition instanceof Condition.Field field
                && field.name().equals("dsize")
                && field.test() instanceof NumberTest.Range range
                && range.low() == range.high();
    }

    /** A rule that looks only at fixed places is cheap without a trigger; one that searches is not. */
    private void checkTrigger(Rule rule) {
        for (Inspection inspection : rule.inspections()) {
            Step first =
                    inspection.steps().isEmpty() ? null : inspection.steps().get(0);
            boolean searches = first instanceof Step.FindRegex
                    || (first instanceof Step.FindBytes find
                            && find.depth() == null
                            && find.within() == null
                            && !find.endsWith());
            if (searches && inspection.kind() == Inspection.Kind.BUFFER) {
                findings.add(Finding.of(
                        Kind.NO_TRIGGER,
                        rule,
                        "has no usable trigger, so it searches every " + inspection.buffer()
                                + " that its header allows; add a longer content"));
                return;
            }
        }
    }
}
