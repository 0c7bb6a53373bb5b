package dev.weir.cli.test;

import java.util.List;

/**
 * The outcome of one expectation.
 *
 * @param message why it failed or was skipped
 * @param details lines that explain a failure
 */
record Check(String name, Status status, String message, List<String> details) {
    /** The worst comes last. */
    enum Status {
        PASS,
        SKIP,
        FAIL
    }

    static long count(List<Check> checks, Status status) {
        return checks.stream().filter(check -> check.status == status).count();
    }

    static Check passed(String name) {
        return new Check(name, Status.PASS, "", List.of());
    }

    static Check skipped(String name, String why) {
        return new Check(name, Status.SKIP, why, List.of());
    }

    static Check failed(String name, String why, List<String> details) {
        return new Check(name, Status.FAIL, why, details);
    }
}
