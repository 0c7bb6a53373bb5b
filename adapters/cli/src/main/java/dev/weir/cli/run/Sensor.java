package dev.weir.cli.run;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.weir.capture.live.LiveCapture;
import dev.weir.cli.base.Command;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.process.Daemon;
import dev.weir.cli.process.Signals;
import dev.weir.engine.pipeline.PacketSource;
import dev.weir.engine.pipeline.Pipeline;
import dev.weir.ids.cache.CompiledRules;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/**
 * What outlives one ruleset: the rules in force, and the pipeline that is running, if one is. Signals and the control
 * socket act through it, from any thread, at any time.
 */
public final class Sensor implements AutoCloseable {
    private static final Duration TIME_TO_DRAIN = Duration.ofSeconds(30);

    private final Supplier<CompiledRules> loader;
    private final Messages messages;
    private final ExecutorService reloads = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "weir-reload");
        thread.setDaemon(true);
        return thread;
    });
    private final CompletableFuture<Boolean> firstLoad = new CompletableFuture<>();
    private final CompletableFuture<@Nullable Void> stopped = new CompletableFuture<>();
    private @Nullable Loaded loaded;
    private @Nullable CompletableFuture<String> waitingReload;
    private @Nullable Pipeline pipeline;
    private Runnable reopen = () -> {};
    private @Nullable LiveCapture capture;

    /** The rules in force, and since when. */
    public record Loaded(CompiledRules rules, Instant time) {}

    /** The loader reads the rules afresh at each call, reports their faults, and throws if they are unfit to run. */
    public Sensor(Supplier<CompiledRules> loader, Messages messages) {
        this.loader = loader;
        this.messages = messages;
    }

    public void stopOnSignals() {
        Signals.on("TERM", this::stopInTime);
        Signals.on("INT", this::stopInTime);
    }

    /** Loads the first rules, on the caller's thread. */
    public CompiledRules load() {
        CompiledRules rules = loader.get();
        adopt(rules);
        firstLoad.complete(true);
        return rules;
    }

    public synchronized Loaded loaded() {
        return Objects.requireNonNull(loaded);
    }

    /**
     * Loads the rules again, beside the traffic. Requests that pile up behind a reload share one more.
     *
     * @return why the old rules were kept, or empty once the new ones are in force
     */
    @CanIgnoreReturnValue
    public synchronized CompletableFuture<String> reload() {
        if (reloads.isShutdown()) {
            return CompletableFuture.completedFuture("the engine is stopping");
        }
        if (waitingReload == null) {
            waitingReload = CompletableFuture.supplyAsync(this::reloadNow, reloads);
        }
        return waitingReload;
    }

    /** Runs one source to its end under this sensor's rules, and returns the exit status. */
    public int inspect(Run run, PacketSource source) throws IOException {
        synchronized (this) {
            capture = source instanceof LiveCapture live ? live : null;
        }
        try {
            return run.inspect(() -> loaded().rules(), source, (running, logs) -> {
                attach(running, logs::reopen);
                running.run();
            });
        } finally {
            synchronized (this) {
                pipeline = null;
                reopen = () -> {};
            }
        }
    }

    /** Takes charge of a pipeline that is about to run, and lets the parent of a daemon go. */
    public synchronized void attach(Pipeline running, Runnable reopenLogs) {
        pipeline = running;
        reopen = reopenLogs;
        running.setRuleset(loaded().rules().ruleset());
        if (stopped.isDone()) {
            interrupt();
        }
        // Tools wait for these words.
        messages.detail("Engine started.");
        Daemon.ready();
    }

    public synchronized void reopenLogs() {
        reopen.run();
        messages.reopenFile();
    }

    /** Ends the source that is being inspected, once all that has arrived is logged. */
    public synchronized void interrupt() {
        if (capture != null) {
            capture.finish();
        } else if (pipeline != null) {
            pipeline.stop();
        }
    }

    /** Ends the present source, and any that follows. */
    public void stop() {
        stopped.complete(null);
        interrupt();
    }

    /** Runs an action when {@link #stop} is first called, or now if it has been. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public void whenStopped(Runnable action) {
        stopped.thenRun(action);
    }

    @Override
    public synchronized void close() {
        reloads.shutdown();
        firstLoad.complete(false);
    }

    private void stopInTime() {
        stop();
        Uninterruptibles.sleepUninterruptibly(TIME_TO_DRAIN);
        messages.error("gave up waiting for the engine to stop; open flows were not logged");
        System.exit(Command.FAILURE);
    }

    private String reloadNow() {
        if (!firstLoad.join()) {
            return "the engine did not start";
        }
        synchronized (this) {
            waitingReload = null;
        }
        try {
            replace(loader.get());
            return "";
        } catch (RuntimeException | OutOfMemoryError e) {
            String cause = e instanceof OutOfMemoryError ? "out of memory" : String.valueOf(e.getMessage());
            messages.error("the reload failed, so the old rules stay: " + cause);
            return cause;
        } finally {
            // Old rules are old objects, which Java would otherwise keep until its heap could grow no more.
            System.gc();
        }
    }

    private void replace(CompiledRules rules) {
        if (rules.ruleset().active() == 0 && loaded().rules().ruleset().active() > 0) {
            throw CommandFailure.failed("none of the new rules is active");
        }
        adopt(rules);
        messages.say(Level.INFO, new Summary().rules(rules, messages.isVerbose()) + "\nRule reload complete.");
    }

    private synchronized void adopt(CompiledRules rules) {
        if (loaded != null) {
            rules.ruleset().intelligence().inherit(loaded.rules().ruleset().intelligence());
        }
        loaded = new Loaded(rules, Instant.now());
        if (pipeline != null) {
            pipeline.setRuleset(rules.ruleset());
        }
    }
}
