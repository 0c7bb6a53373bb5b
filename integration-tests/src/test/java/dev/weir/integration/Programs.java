package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Runs other programs, and waits for what they do. */
public final class Programs {
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("weir.patience", 90));
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(20);

    private Programs() {}

    /** Something that will come true. */
    public interface Condition {
        boolean holds() throws IOException;
    }

    /** Runs a command to its end and returns all that it printed. Throws if it fails. */
    public static String output(List<String> command) throws IOException {
        Workbench.Outcome outcome = run(new ProcessBuilder(command).redirectErrorStream(true));
        if (outcome.status() != 0) {
            throw new IOException(String.join(" ", command) + " failed: " + outcome.out());
        }
        return outcome.out();
    }

    public static void await(String what, Condition condition) throws IOException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.holds()) {
            if (System.nanoTime() - deadline > 0) {
                throw new IOException("gave up waiting for " + what);
            }
            Uninterruptibles.sleepUninterruptibly(BETWEEN_LOOKS);
        }
    }

    static String output(String... command) throws IOException {
        return output(List.of(command));
    }

    /** For commands whose standard error is short. */
    static Workbench.Outcome run(ProcessBuilder builder) throws IOException {
        Process process = builder.start();
        process.getOutputStream().close();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Workbench.Outcome(process.onExit().join().exitValue(), out, err);
    }

    static String launcher() {
        return System.getProperty("weir.launcher");
    }

    static boolean isInstalled(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }

    static void need(String... programs) {
        for (String program : programs) {
            if (!isInstalled(program)) {
                skipOutsideCi(program + " is not installed");
            }
        }
    }

    /** CI must have all that the tests need, so there the test fails. */
    static void skipOutsideCi(String reason) {
        assertTrue(System.getenv("CI") == null, reason);
        abort(reason);
    }

    static Hosts hosts() {
        try {
            return Hosts.create();
        } catch (IOException e) {
            skipOutsideCi("network namespaces are not to be had: " + e.getMessage());
            throw new UncheckedIOException(e);
        }
    }
}
