package dev.weir.ids.log;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.output.Output;
import dev.weir.ids.log.eve.EveLog;
import dev.weir.ids.log.eve.EveOptions;
import dev.weir.ids.log.sink.LogEnvironment;
import dev.weir.ids.log.sink.Sink;
import dev.weir.ids.log.sink.Sinks;
import dev.weir.ids.log.sink.Sinks.Plan;
import dev.weir.ids.log.snort.SnortLogs;
import dev.weir.ids.log.stats.PrometheusEndpoint;
import dev.weir.ids.log.stats.StatsLog;
import dev.weir.ids.log.stats.StatsTimer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The logs that a configuration enables, opened together and closed together. */
public final class Logs implements AutoCloseable {
    /** The logs of a run that has no configuration file, as {@code --set} would give them. */
    public static final List<String> DEFAULT_OUTPUTS = List.of(
            "outputs.0.fast.enabled=yes",
            "outputs.1.eve-log.enabled=yes",
            "outputs.1.eve-log.types.0.alert.tagged-packets=yes");

    private final Settings settings;
    private final Catalog catalog;
    private final LogEnvironment environment;
    private final List<Plan<Output>> plans = new ArrayList<>();
    private final List<Output> outputs = new ArrayList<>();
    private final Set<String> unsupported = new LinkedHashSet<>();

    private Logs(Settings settings, Catalog catalog, LogEnvironment environment) {
        this.settings = settings;
        this.catalog = catalog;
        this.environment = environment;
    }

    /** Opens the logs, once the options of all of them have been found sound. */
    public static Logs open(Settings settings, Catalog catalog, LogEnvironment environment) throws IOException {
        Logs logs = new Logs(settings, catalog, environment);
        logs.planAll();
        try {
            for (Plan<Output> plan : logs.plans) {
                logs.outputs.add(plan.open());
            }
        } catch (IOException e) {
            logs.close();
            throw e;
        }
        return logs;
    }

    /** Throws if an option is wrong. It opens nothing. */
    public static void check(Settings settings, Catalog catalog) {
        LogEnvironment unused =
                new LogEnvironment(Path.of(""), false, new Counters(), warning -> {}, Clock.systemUTC());
        new Logs(settings, catalog, unused).planAll();
    }

    public List<Output> outputs() {
        return List.copyOf(outputs);
    }

    /** The outputs and EVE types that are enabled but that nothing will be written for. */
    public List<String> unsupported() {
        return List.copyOf(unsupported);
    }

    /** Has every file opened again, as after logrotate moved it. Any thread may call it. */
    public void reopen() {
        outputs.forEach(Output::reopen);
    }

    @Override
    public void close() {
        outputs.forEach(Output::close);
    }

    private void planAll() {
        Settings list = settings.below("outputs");
        for (String index : settings.children("outputs")) {
            for (String name : list.children(index)) {
                Settings options = list.below(index).below(name);
                if (options.flag("enabled", false)) {
                    plan(name, options);
                }
            }
        }
        Settings metrics = settings.below("prometheus");
        if (metrics.flag("enabled", false)) {
            plans.add(() -> PrometheusEndpoint.start(metrics, environment.counters()));
        }
    }

    private void plan(String name, Settings options) {
        StatsTimer timer = new StatsTimer(settings, environment);
        switch (name) {
            case "fast" -> {
                Plan<Sink> sink = Sinks.plan(options, "fast.log", environment);
                plans.add(() -> new FastLog(sink.open(), timer.zone()));
            }
            case "eve-log" -> {
                Plan<Sink> sink = Sinks.plan(options, "eve.json", environment);
                EveOptions eve = new EveOptions(settings, options, catalog);
                eve.unsupportedTypes().forEach(type -> unsupported.add("EVE " + type));
                plans.add(() -> new EveLog(sink.open(), eve, timer));
            }
            case "stats" -> {
                Plan<Sink> sink = Sinks.plan(options, "stats.log", environment);
                if (timer.isEnabled()) {
                    plans.add(() -> new StatsLog(sink.open(), options, timer));
                }
            }
            case "tls-store" -> {
                Path folder = environment.folder().resolve(options.fileName("certs-log-dir", ""));
                plans.add(() -> new TlsStoreLog(folder, environment));
            }
            case "file-store" -> {
                // The engine stores files itself.
            }
            case "unified2-alert" -> plans.add(SnortLogs.plan("unified2", options, environment));
            default -> {
                // A YAML file's underscores are read as hyphens.
                String snortName = name.replace('-', '_');
                if (SnortLogs.NAMES.contains(snortName)) {
                    plans.add(SnortLogs.plan(snortName, options, environment));
                } else {
                    unsupported.add(name);
                }
            }
        }
    }
}
