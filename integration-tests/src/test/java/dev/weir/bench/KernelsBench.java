package dev.weir.bench;

import java.nio.file.Path;
import java.util.Collection;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs {@link Kernels} under JMH, each in a JVM of its own. */
@Command(name = "kernels", description = "The inner loops on one thread, under JMH.")
final class KernelsBench extends Measurement {
    private static final TimeValue ITERATION = TimeValue.milliseconds(200);

    @Option(names = "--data", required = true, paramLabel = "FILE", description = "The input; its first 4 MiB count.")
    private Path dataFile = Path.of("");

    @Option(names = "--iterations", description = "To warm up, and again to measure (default: ${DEFAULT-VALUE}).")
    private int iterations = 5;

    @Parameters(paramLabel = "PATTERNS")
    private Path file = Path.of("");

    @Override
    public void run() {
        double megabytes = readData(dataFile, Kernels.MEBIBYTES).length / 1e6;
        Collection<RunResult> runs = measure();
        heading("Kernel", "MB/s", "Standard deviation");
        for (RunResult run : runs) {
            double deviation = run.getPrimaryResult().getStatistics().getStandardDeviation();
            row(
                    run.getParams().getParam("kernel"),
                    run.getPrimaryResult().getScore() * megabytes,
                    deviation * megabytes);
        }
    }

    private Collection<RunResult> measure() {
        Options options = new OptionsBuilder()
                .include(Kernels.class.getName())
                .param("patternFile", file.toString())
                .param("dataFile", dataFile.toString())
                .forks(1)
                .warmupIterations(iterations)
                .warmupTime(ITERATION)
                .measurementIterations(iterations)
                .measurementTime(ITERATION)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        try {
            return new Runner(options).run();
        } catch (RunnerException e) {
            throw new IllegalStateException("JMH failed: " + e.getMessage(), e);
        }
    }
}
