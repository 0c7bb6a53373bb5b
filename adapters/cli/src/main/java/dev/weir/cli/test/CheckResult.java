package dev.weir.cli.test;

import java.util.List;

/**
 * The outcome of one expectation.
 *
 * @param message why it failed or was skipped
 * @param details lines that explain a failure
 */
record CheckResult(String name, Status status, String message, List<String> details) {
    /** The worst comes last. */
    enum Status {
        PASS,
        SKIP,
        FAIL
    }

    static long count(List<CheckResult> checks, Status status) {
        return checks.stream().filter(check -> check.status == status).count();
    }

    static CheckResult passed(String name) {
        return new CheckResult(name, Status.PASS, "", List.of());
    }

    static CheckResult skipped(String name, String why) {
        return new CheckResult(name, Status.SKIP, why, List.of());
    }

    static CheckResult failed(String name, String why, List<String> details) {
        return new CheckResult(name, Status.FAIL, why, details);
    }
}
