package dev.weir.bench;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every row of {@link Bench} shares: timing, and tables on the command's output. */
abstract class Measurement implements Runnable {
    /** A result and how long it took. */
    record Timed<T extends @Nullable Object>(T result, double seconds) {
        double millis() {
            return seconds * 1e3;
        }
    }

    @Spec
    private CommandSpec spec = CommandSpec.create();

    /** Times work by the clock. */
    static <T extends @Nullable Object> Timed<T> time(Supplier<T> work) {
        return time(System::nanoTime, work);
    }

    private static <T extends @Nullable Object> Timed<T> time(LongSupplier nanos, Supplier<T> work) {
        long start = nanos.getAsLong();
        T result = work.get();
        return new Timed<>(result, (nanos.getAsLong() - start) / 1e9);
    }

    /** Times work by this thread's processor time, which other programs disturb less. */
    static <T extends @Nullable Object> Timed<T> cpuTime(Supplier<T> work) {
        return time(ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime, work);
    }

    /** Returns the quickest of several runs, which leaves out warm-up and other programs' turns. */
    static <T extends @Nullable Object> Timed<T> best(int rounds, Supplier<T> work) {
        Timed<T> best = time(work);
        for (int round = 1; round < rounds; round++) {
            Timed<T> next = time(work);
            best = next.seconds() < best.seconds() ? next : best;
        }
        return best;
    }

    /** Reads at most so many MiB from the start of a file. */
    static byte[] readData(Path file, int mebibytes) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] data = in.readNBytes(Math.multiplyExact(mebibytes, 1 << 20));
            if (data.length == 0) {
                throw new IllegalArgumentException(file + " is empty");
            }
            return data;
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + file, e);
        }
    }

    final void heading(String... columns) {
        spec.commandLine().getOut().println();
        row((Object[]) columns);
        row(Collections.nCopies(columns.length, "---").toArray());
    }

    final void row(Object... cells) {
        String line = Arrays.stream(cells).map(Measurement::cell).collect(Collectors.joining(" | ", "| ", " |"));
        spec.commandLine().getOut().println(line);
    }

    static String cell(Object value) {
        if (value instanceof Double number) {
            return String.format(Locale.ROOT, number < 100 ? "%.2f" : "%,.0f", number);
        }
        return value instanceof Number ? String.format(Locale.ROOT, "%,d", value) : value.toString();
    }
}
