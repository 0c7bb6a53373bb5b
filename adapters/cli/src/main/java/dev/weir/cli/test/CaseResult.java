package dev.weir.cli.test;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** What became of one folder. */
record CaseResult(Path folder, List<CheckResult> checks, List<String> warnings, long nanos) {
    CheckResult.Status status() {
        return checks.stream()
                .map(CheckResult::status)
                .max(Comparator.naturalOrder())
                .orElse(CheckResult.Status.SKIP);
    }
}
