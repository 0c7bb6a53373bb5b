package dev.weir.bench;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.pipeline.Pipeline;
import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.log.Logs;
import dev.weir.ids.log.sink.LogEnvironment;
import dev.weir.ids.rule.InputException;
import dev.weir.integration.Detections;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Option;

/** A benchmark that runs the engine on floods inside its own heap, which {@code -Xmx} caps. */
abstract class Endurance extends Measurement {
    @Option(names = "--threads", description = "Default: ${DEFAULT-VALUE}.")
    private int threads = 2;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A setting of the engine.")
    private List<String> sets = new ArrayList<>();

    @Option(names = "--as-file", description = "Have the engine read ahead, as in a replay, and not as on a link.")
    private boolean asFile;

    /** Returns the number of frames. EVE records are encoded and thrown away. */
    final long inspect(FloodSource source, Counters counters) {
        source.setSized(asFile);
        List<String> all = new ArrayList<>(List.of(
                "stream.checksum-validation=no",
                "outputs.0.eve-log.enabled=yes",
                "outputs.0.eve-log.filetype=stdout",
                "outputs.0.eve-log.types.0=alert",
                "outputs.0.eve-log.types.1=http",
                "outputs.0.eve-log.types.2=tls"));
        all.addAll(sets);
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
        LogEnvironment environment =
                new LogEnvironment(Path.of(""), false, counters, System.err::println, Clock.systemUTC(), nowhere);
        try {
            Settings settings = YamlSettings.load(null, all);
            try (Logs logs = Logs.open(settings, Catalog.standard(), environment)) {
                Pipeline pipeline = new Pipeline(
                        new Pipeline.Setup(
                                settings, Catalog.standard(), counters, logs.outputs(), threads, System.err::println),
                        Detections.compile(Detections.parse(FloodSource.RULES)),
                        source);
                pipeline.run();
                return pipeline.traffic().packets();
            }
        } catch (IOException | InputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    static void requireEveryAlert(FloodSource source, Counters counters) {
        long due = (long) FloodSource.ALERTS_PER_FLOW * source.ordinaryFlows();
        if (alerts(counters) != due) {
            throw new IllegalStateException("ordinary flows raised " + alerts(counters) + " of " + due + " alerts");
        }
    }

    static long alerts(Counters counters) {
        return counters.total(Pipeline.ALERTS_COUNTER);
    }

    static long heldBytes() {
        Runtime runtime = Runtime.getRuntime();
        runtime.gc();
        return runtime.totalMemory() - runtime.freeMemory();
    }

    static Map<String, Long> losses(Counters counters) {
        Map<String, Long> losses = new TreeMap<>();
        counters.lossCounters().stream()
                .filter(counter -> counter.value() > 0)
                .forEach(counter -> losses.merge(counter.name(), counter.value(), Long::sum));
        return losses;
    }
}
