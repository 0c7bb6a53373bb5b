package dev.weir.cli.snort;

import dev.weir.capture.live.LinkOptions;
import dev.weir.capture.live.LiveCapture;
import dev.weir.cli.base.Command;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.Terminal;
import dev.weir.cli.base.Version;
import dev.weir.cli.process.Account;
import dev.weir.cli.process.Daemon;
import dev.weir.cli.process.PidFile;
import dev.weir.cli.process.Signals;
import dev.weir.cli.run.DryRun;
import dev.weir.cli.run.LogFolder;
import dev.weir.cli.run.Messages;
import dev.weir.cli.run.PassiveOnly;
import dev.weir.cli.run.RuleFlags;
import dev.weir.cli.run.Run;
import dev.weir.cli.run.Sensor;
import dev.weir.cli.run.Summary;
import dev.weir.cli.run.ThreadFlags;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.pipeline.PacketSource;
import dev.weir.ids.cache.CompiledRules;
import dev.weir.ids.snort.Stock;
import dev.weir.matcher.MatcherBackend;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Inspects traffic, with Snort's flags and their meaning. */
@CommandLine.Command(
        description = "Inspects traffic with Snort's flags, configuration, defaults and logs.",
        customSynopsis = "weir snort [-c FILE] [-R RULES] (-r CAPTURE | -i INTERFACE) [-A MODE] [OPTIONS] [BPF FILTER]",
        modelTransformer = IdleFlags.class,
        sortOptions = false)
public final class SnortCommand implements Command {
    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    @Mixin
    private SnortFlags flags = new SnortFlags();

    @Mixin
    private SourceFlags sources = new SourceFlags();

    @Option(names = "-T", description = "Only test the configuration and the rules.")
    private boolean testOnly;

    @Option(
            names = {"--pedantic", "--conf-error-out", "-x"},
            description = "Fail if a rule is wrong.")
    private boolean errorsAreFatal;

    @Option(names = "-q", description = "Say nothing but warnings and errors.")
    private boolean quiet;

    @Option(names = "-v", description = "Say more.")
    private boolean verbose;

    @Option(
            names = {"-V", "--version"},
            description = "Show the version.")
    private boolean version;

    @Option(names = "-D", description = "Go into the background, once the engine has started.")
    private boolean daemon;

    @Option(names = "-u", paramLabel = "USER", description = "Give up root for this user.")
    private @Nullable String user;

    @Option(names = "-g", paramLabel = "GROUP", description = "And for this group.")
    private @Nullable String group;

    @Option(names = "--create-pidfile", description = "Keep the process id in snort.pid, as -D does.")
    private boolean keepsPid;

    @Option(names = "--pid-path", paramLabel = "DIR", description = "Where snort.pid goes (default: the log folder).")
    private @Nullable Path pidFolder;

    @Option(
            names = {"-z", "--max-packet-threads", "--threads"},
            paramLabel = "N",
            description = "How many threads work.")
    private int threads;

    @Option(names = "--backend", paramLabel = "NAME", description = "Where patterns are matched (default: cpu).")
    private String backend = MatcherBackend.CPU;

    @CommandLine.Unmatched
    private List<String> unmatched = new ArrayList<>();

    private final Catalog catalog = Catalog.standard();
    private final Counters counters = new Counters();
    private final ThreadFlags threadFlags = new ThreadFlags();

    @Override
    public int run(Terminal terminal) throws IOException {
        if (version) {
            // PulledPork takes the number after "Version" for Snort's, and fetches rules for that.
            terminal.out().println("Snort++ Version " + Stock.VERSION + " compatible: Weir " + Version.weir());
            return SUCCESS;
        }
        checkFlags();
        SnortFlags.Loaded loaded = flags.load(sources.asksForSyslog());
        Settings settings = loaded.settings();
        PassiveOnly.check(settings);
        if ((daemon || settings.flag("snort.daemon", false)) && !testOnly && !Daemon.isDetached()) {
            return Daemon.detach();
        }
        int verbosity = quiet || settings.flag("snort.quiet", false) ? Messages.QUIET : verbose ? 1 : 0;
        try (Messages messages = new Messages(terminal, verbosity)) {
            List<String> ignored = new ArrayList<>(IdleFlags.given(Objects.requireNonNull(spec)));
            ignored.addAll(loaded.ignored());
            if (!ignored.isEmpty()) {
                messages.warning("not acted on: " + String.join(", ", ignored));
            }
            List<LinkOptions> links = sources.links(settings);
            // Like Snort, it takes a run with no packets for a test.
            boolean tests = testOnly || (links.isEmpty() && !sources.isReplay());
            return tests ? test(settings, messages) : inspect(settings, links, messages);
        }
    }

    private void checkFlags() {
        sources.check(unmatched);
        if (daemon && sources.readsStandardInput()) {
            throw CommandFailure.usage("-D cannot go with standard input");
        }
        if (threads != 0 && threadFlags.take("--threads", Integer.toString(threads))) {
            threadFlags.check();
        }
    }

    private int test(Settings settings, Messages messages) {
        if (!testOnly && settings.children("rule-texts").isEmpty()) {
            throw CommandFailure.usage("name a capture with -r or an interface with -i; see 'weir snort --help'");
        }
        CompiledRules rules = loadRules(settings, messages, true);
        DryRun.check(settings, catalog, rules, messages);
        messages.say(
                Level.INFO, new Summary().rules(rules, messages.isVerbose()).toString());
        messages.say(Level.INFO, "The configuration and the rules are sound.");
        return SUCCESS;
    }

    @SuppressWarnings("try")
    private int inspect(Settings settings, List<LinkOptions> links, Messages messages) throws IOException {
        Path folder = Path.of(settings.fileName("default-log-dir", "."));
        Optional<Account> account = account(settings);
        if (account.isPresent()) {
            account.get().provide(folder);
        }
        boolean lasts = !links.isEmpty() || keepsPid || Daemon.isDetached();
        try (PidFile pid = keepsPid || Daemon.isDetached() ? writePid(folder) : null) {
            if (!links.isEmpty()) {
                LiveCapture.check(links);
            }
            if (account.isPresent()) {
                account.get().become(!links.isEmpty());
            }
            return lasts ? serve(settings, links, messages, folder) : replay(settings, messages, folder);
        }
    }

    private int replay(Settings settings, Messages messages, Path folder) throws IOException {
        try (PacketSource source = sources.openCaptures(settings, messages::warning)) {
            return newRun(settings, messages, folder, source)
                    .inspect(loadRules(settings, messages, errorsAreFatal), source);
        }
    }

    private int serve(Settings settings, List<LinkOptions> links, Messages messages, Path folder) throws IOException {
        Supplier<CompiledRules> loader = () -> loadRules(flags.load(false).settings(), messages, errorsAreFatal);
        try (Sensor sensor = new Sensor(loader, messages)) {
            sensor.stopOnSignals();
            Signals.on("HUP", sensor::reload);
            Signals.on("USR1", () -> messages.terminal()
                    .say(new Summary().findings(counters).toString()));
            Signals.on("USR2", sensor::reopenLogs);
            messages.say(
                    Level.INFO,
                    new Summary().rules(sensor.load(), messages.isVerbose()).toString());
            try (PacketSource source = links.isEmpty()
                    ? sources.openCaptures(settings, messages::warning)
                    : LiveCapture.open(links, counters, messages::warning)) {
                return sensor.inspect(newRun(settings, messages, folder, source), source);
            }
        }
    }

    private Run newRun(Settings settings, Messages messages, Path folder, PacketSource source) {
        boolean writesFiles =
                settings.children("outputs").stream().anyMatch(index -> writesFile(settings, "outputs." + index));
        return new Run(
                settings,
                catalog,
                counters,
                messages,
                writesFiles ? LogFolder.prepare(folder) : folder,
                threadFlags.threadsFor(settings, source));
    }

    private static boolean writesFile(Settings settings, String output) {
        return settings.children(output).stream()
                .anyMatch(name -> !name.equals("alert_syslog")
                        && settings.text(output + "." + name + ".filetype").isEmpty());
    }

    private PidFile writePid(Path folder) {
        return PidFile.write((pidFolder != null ? pidFolder : LogFolder.prepare(folder)).resolve("snort.pid"));
    }

    private Optional<Account> account(Settings settings) {
        String name = user != null ? user : settings.text("snort.set_uid").orElse(null);
        String groupName =
                group != null ? group : settings.text("snort.set_gid").orElse(null);
        return name == null && groupName == null ? Optional.empty() : Optional.of(Account.find(name, groupName));
    }

    private CompiledRules loadRules(Settings settings, Messages messages, boolean fatal) {
        // The usual cache lies in the home of the user who started the process.
        boolean homeless = account(settings).isPresent()
                && settings.text("detect.rule-cache.path").isEmpty();
        RuleFlags ruleFlags = new RuleFlags();
        ruleFlags.take("--backend", backend);
        CompiledRules rules =
                ruleFlags.load(homeless ? settings.with("detect.rule-cache.enabled", "no") : settings, catalog);
        messages.report(rules.diagnostics(), fatal);
        if (rules.ruleset().size() == 0) {
            messages.warning("no rule is active, so nothing can alert; name a rule file with -R");
        }
        return rules;
    }
}
