package dev.weir.cli.test;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** What became of one folder. */
record CaseResult(Path folder, List<Check> checks, List<String> warnings, long nanos) {
    Check.Status status() {
        return checks.stream().map(Check::status).max(Comparator.naturalOrder()).orElse(Check.Status.SKIP);
    }
}
