package dev.weir.cli.test;

import dev.weir.cli.explain.Explainer;
import dev.weir.cli.explain.Explanation;
import dev.weir.cli.explain.ExplanationText;
import dev.weir.cli.replay.Replay;
import dev.weir.cli.replay.RuleBook;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.output.Output;
import dev.weir.ids.rule.Diagnostic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the two kinds of case have in common: rules that are loaded, and a capture. */
record CaseRun(RuleBook book, Path capture, List<String> warnings) {
    /** A broken rule file can fail thousands of expectations, and nobody reads that many explanations. */
    private static final int MOST_EXPLAINED = 20;

    Replay replay(Settings settings, Counters counters, List<Output> outputs) throws IOException {
        return Replay.run(book.forRun(), settings, capture, counters, outputs, warnings::add);
    }

    /** A failure if any rule is wrong. */
    List<CheckResult> ruleErrors() {
        List<String> errors = new ArrayList<>();
        for (Diagnostic diagnostic : book.compiled().diagnostics()) {
            if (diagnostic.severity() == Diagnostic.Severity.ERROR) {
                errors.addAll(diagnostic.render().lines().toList());
            }
        }
        return errors.isEmpty() ? List.of() : List.of(CheckResult.failed("rules", "not all of them load", errors));
    }

    /** The lines of each sid's explanation. */
    Map<Long, List<String>> explain(Collection<Long> sids) throws IOException {
        Map<Long, List<String>> lines = new HashMap<>();
        if (!sids.isEmpty()) {
            Set<Long> first =
                    new LinkedHashSet<>(sids.stream().limit(MOST_EXPLAINED).toList());
            for (Explanation explanation : new Explainer(book, capture).explain(first, repeated -> {})) {
                lines.computeIfAbsent(explanation.id().sid(), sid -> new ArrayList<>())
                        .addAll(ExplanationText.lines(explanation));
            }
        }
        return lines;
    }
}
