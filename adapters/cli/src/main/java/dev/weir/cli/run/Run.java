package dev.weir.cli.run;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.weir.cli.base.Command;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.pipeline.PacketSource;
import dev.weir.engine.pipeline.Pipeline;
import dev.weir.ids.cache.CompiledRules;
import dev.weir.ids.log.Logs;
import dev.weir.ids.log.sink.LogEnvironment;
import dev.weir.ids.log.sink.Sink;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.slf4j.event.Level;

/** One inspection of one source: it opens the logs, runs the pipeline to its end, and prints the summary. */
public record Run(Settings settings, Catalog catalog, Counters counters, Messages messages, Path folder, int threads) {
    /** How long a signalled process waits for its flows to be ended and logged. */
    private static final Duration TIME_TO_DRAIN = Duration.ofSeconds(10);

    /** Runs a pipeline that is ready, to its end. */
    interface Driver {
        void drive(Pipeline pipeline, Logs logs) throws IOException;
    }

    /** Returns the exit status. A replay fails if a record could not be written, since its logs are then incomplete. */
    public int inspect(CompiledRules rules, PacketSource source) throws IOException {
        CountDownLatch finished = new CountDownLatch(1);
        try {
            return inspect(() -> rules, source, (pipeline, logs) -> runUntilSignalled(pipeline, source, finished));
        } finally {
            finished.countDown();
        }
    }

    /** As {@link #inspect(CompiledRules, PacketSource)}, for rules that may be replaced and a caller that drives. */
    int inspect(Supplier<CompiledRules> rules, PacketSource source, Driver driver) throws IOException {
        LogEnvironment environment = new LogEnvironment(
                folder,
                source.isLive(),
                counters,
                messages::warning,
                Clock.system(ZoneId.systemDefault()),
                messages.terminal().out());
        Summary summary = new Summary();
        String unsupported;
        try (Logs logs = Logs.open(settings, catalog, environment)) {
            if (logs.outputs().isEmpty()) {
                messages.warning("the configuration enables no log under 'outputs'; alerts are only counted");
            }
            Pipeline.Setup setup =
                    new Pipeline.Setup(settings, catalog, counters, logs.outputs(), threads, messages::warning);
            Pipeline pipeline = new Pipeline(setup, rules.get().ruleset(), source);
            long began = System.nanoTime();
            try {
                driver.drive(pipeline, logs);
            } finally {
                rules.get().ruleset().intelligence().save();
            }
            summary.rules(rules.get(), messages.isVerbose());
            summary.traffic(pipeline.traffic(), System.nanoTime() - began, threads);
            summary.note("Device:", rules.get().ruleset().backend().usage());
            RuleCosts.print(pipeline.ruleCosts(), messages.terminal().out());
            unsupported = String.join(", ", logs.unsupported());
        }
        summary.findings(counters).note("No log:", unsupported.isEmpty() ? "" : "not supported: " + unsupported);
        messages.say(Level.INFO, summary.toString());
        boolean incomplete = counters.total(Sink.FAILED_COUNTER) > 0 || counters.total(Sink.OVERFLOW_COUNTER) > 0;
        return incomplete && !source.isLive() ? Command.FAILURE : Command.SUCCESS;
    }

    @SuppressWarnings("try")
    private void runUntilSignalled(Pipeline pipeline, PacketSource source, CountDownLatch finished) throws IOException {
        Thread onSignal = new Thread(() -> {
            pipeline.stop();
            if (!Uninterruptibles.awaitUninterruptibly(finished, TIME_TO_DRAIN)) {
                messages.warning("stopped while waiting for input; open flows were not logged");
            }
        });
        Runtime.getRuntime().addShutdownHook(onSignal);
        // Tools wait for these words.
        messages.detail("Engine started.");
        try (Progress progress = new Progress(source, messages.terminal().err(), Progress.isStandardErrorATerminal());
                HeapTrimmer trimmer = HeapTrimmer.start(source, counters)) {
            pipeline.run();
        } finally {
            forget(onSignal);
        }
    }

    private void forget(Thread onSignal) {
        try {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (IllegalStateException shuttingDown) {
            messages.warning("stopped by a signal; all that was read has been inspected");
        }
    }
}
