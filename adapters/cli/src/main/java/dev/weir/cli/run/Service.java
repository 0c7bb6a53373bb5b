package dev.weir.cli.run;

import dev.weir.capture.Captures;
import dev.weir.capture.live.FilteredSource;
import dev.weir.capture.live.LinkOptions;
import dev.weir.capture.live.LiveCapture;
import dev.weir.cli.base.Command;
import dev.weir.cli.control.CaptureQueue;
import dev.weir.cli.control.CommandTable;
import dev.weir.cli.control.ControlSocket;
import dev.weir.cli.control.DatasetCommands;
import dev.weir.cli.process.Account;
import dev.weir.cli.process.Daemon;
import dev.weir.cli.process.PidFile;
import dev.weir.cli.process.Signals;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.base.Texts;
import dev.weir.engine.pipeline.PacketSource;
import dev.weir.ids.cache.CompiledRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/** A run that lasts: it keeps a pid file, gives up root, and obeys Suricata's signals and control socket. */
final class Service {
    private static final String LOG_FOLDER = "default-log-dir";
    private static final String DATA_FOLDER = "default-data-dir";
    private static final String CACHE_FOLDER = "detect.rule-cache.path";

    private final Plan plan;
    private final Settings settings;
    private final Messages messages;
    private final Catalog catalog = Catalog.standard();
    private final Optional<Account> account;
    private final Optional<Path> socket;
    private final boolean live;
    private @Nullable Path accountsCache;
    private volatile Counters counters = new Counters();

    /**
     * What the command line asks for.
     *
     * @param settings reads the configuration afresh
     * @param rules loads the rules for some settings, and reports their faults
     * @param replay opens the capture of {@code -r}, if there is one
     */
    record Plan(
            ServiceFlags flags,
            LinkFlags links,
            ThreadFlags threads,
            String filter,
            Supplier<Settings> settings,
            Function<Settings, CompiledRules> rules,
            @Nullable Opener replay) {}

    /** Opens a source. */
    interface Opener {
        PacketSource open() throws IOException;
    }

    Service(Plan plan, Settings settings, Messages messages) {
        this.plan = plan;
        this.settings = settings;
        this.messages = messages;
        live = plan.links().isLive();
        account = plan.flags().account(settings);
        socket = plan.flags().socket(settings, live);
    }

    @SuppressWarnings("try")
    int run() throws IOException {
        if (plan.flags().isDaemon() && !Daemon.isDetached()) {
            return Daemon.detach();
        }
        List<LinkOptions> links = live ? plan.links().links(settings, plan.filter()) : List.of();
        try (Sensor sensor = new Sensor(this::loadRules, messages)) {
            sensor.stopOnSignals();
            Signals.on("HUP", sensor::reopenLogs);
            Signals.on("USR2", sensor::reload);
            try (PidFile pidFile =
                    plan.flags().pidFile(settings).map(PidFile::write).orElse(null)) {
                if (live) {
                    LiveCapture.check(links);
                }
                Path folder = settleIn();
                messages.say(
                        Level.INFO,
                        new Summary().rules(sensor.load(), messages.isVerbose()).toString());
                return live ? watch(sensor, links, folder) : readFiles(sensor, folder);
            }
        }
    }

    /** Gives up root, and returns the log folder. */
    private Path settleIn() throws IOException {
        Path folder = Path.of(settings.fileName(LOG_FOLDER, "."));
        if (account.isPresent()) {
            account.get().provide(folder);
            if (socket.isPresent()) {
                account.get().provide(Objects.requireNonNull(socket.get().getParent()));
            }
            accountsCache = provideCache(account.get());
            account.get().become(live);
        }
        messages.openFile(settings, LogFolder.prepare(folder));
        return folder;
    }

    private CompiledRules loadRules() {
        Settings fresh = plan.settings().get();
        if (live && fresh.text(DATA_FOLDER).isEmpty()) {
            fresh = fresh.with(DATA_FOLDER, "/var/lib/suricata/data");
        }
        Path cache = accountsCache;
        return plan.rules().apply(cache == null ? fresh : fresh.with(CACHE_FOLDER, cache.toString()));
    }

    /** The usual cache is in the home of whoever started the process, and a service's user often has no home. */
    private @Nullable Path provideCache(Account user) {
        if (settings.text(CACHE_FOLDER).isPresent() || !settings.flag("detect.rule-cache.enabled", true)) {
            return null;
        }
        Path cache = Path.of("/var/cache/weir/user-" + user.userId());
        try {
            user.provide(cache);
            return cache;
        } catch (IOException notRoot) {
            return null;
        }
    }

    @SuppressWarnings("try")
    private int watch(Sensor sensor, List<LinkOptions> links, Path folder) throws IOException {
        try (LiveCapture capture = LiveCapture.open(links, counters, messages::warning);
                ControlSocket control = listen(commands(sensor, plan.links().captureMode(), capture::tallies))) {
            messages.say(
                    Level.INFO,
                    "Watching "
                            + String.join(
                                    ", ", links.stream().map(LinkOptions::name).toList()));
            int status = inspect(sensor, plan.links().withChecksumChecks(settings), capture, folder);
            messages.say(Level.INFO, new Summary().links(capture.tallies()).toString());
            return status;
        }
    }

    @SuppressWarnings("try")
    private int readFiles(Sensor sensor, Path folder) throws IOException {
        Opener replay = plan.replay();
        if (replay != null) {
            try (PacketSource source = replay.open();
                    ControlSocket control = listen(commands(sensor, "PCAP_FILE", List::of))) {
                return inspect(sensor, settings, source, folder);
            }
        }
        DryRun.check(settings, catalog, sensor.loaded().rules(), messages);
        CaptureQueue queue = new CaptureQueue(sensor::interrupt);
        sensor.whenStopped(queue::close);
        try (ControlSocket control = listen(queue.addTo(commands(sensor, "UNIX_SOCKET", List::of)))) {
            messages.detail("Engine started.");
            Daemon.ready();
            for (CaptureQueue.Job job = queue.next(); job != null; job = queue.next()) {
                runJob(sensor, job);
            }
        }
        return Command.SUCCESS;
    }

    /** A job that fails does so alone. */
    private void runJob(Sensor sensor, CaptureQueue.Job job) {
        counters = new Counters();
        messages.say(Level.INFO, "Reading " + Texts.printable(job.capture().toString()));
        try (PacketSource source = FilteredSource.of(Captures.open(job.capture(), messages::warning), plan.filter())) {
            Path folder = LogFolder.prepare(job.folder());
            int status = inspect(sensor, settings.with(LOG_FOLDER, folder.toString()), source, folder);
            if (status == Command.SUCCESS && job.deleteWhenDone() && source.position() >= source.size()) {
                Files.delete(job.capture());
            }
        } catch (IOException e) {
            messages.error(Texts.describe(e));
        } catch (RuntimeException e) {
            messages.error(job.capture() + ": " + e.getMessage());
        }
    }

    private int inspect(Sensor sensor, Settings chosen, PacketSource source, Path folder) throws IOException {
        int threads = plan.threads().threadsFor(chosen, source);
        return sensor.inspect(new Run(chosen, catalog, counters, messages, folder, threads), source);
    }

    private CommandTable commands(Sensor sensor, String captureMode, Supplier<List<LiveCapture.Tally>> tallies) {
        CommandTable table = new SensorCommands(sensor, settings, () -> counters, tallies).table(captureMode);
        return new DatasetCommands(() -> sensor.loaded().rules().ruleset().intelligence()).addTo(table);
    }

    /** Null if there is no socket. One that only the configuration asks for is not worth failing the run. */
    private @Nullable ControlSocket listen(CommandTable commands) throws IOException {
        try {
            return socket.isPresent() ? ControlSocket.open(socket.get(), commands) : null;
        } catch (IOException e) {
            if (plan.flags().asksForSocket() || settings.flag("engine.init-failure-fatal", false)) {
                throw e;
            }
            messages.warning(e.getMessage() + "; going on without it");
            return null;
        }
    }
}
