package dev.weir.cli.run;

import dev.weir.capture.Captures;
import dev.weir.capture.live.FilteredSource;
import dev.weir.cli.base.Command;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.EverydayFlags;
import dev.weir.cli.base.LibraryLogging;
import dev.weir.cli.base.Terminal;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import dev.weir.engine.pipeline.PacketSource;
import dev.weir.ids.cache.CompiledRules;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Unmatched;

/** Inspects traffic, with Suricata's flags and their meaning. */
@CommandLine.Command(
        description = "Inspects traffic with Suricata's rules, flags and logs.",
        customSynopsis = "weir [-c YAML] [-S RULES] (-r CAPTURE | -i INTERFACE) [-l DIR] [OPTIONS] [BPF FILTER]",
        sortOptions = false)
public final class RunCommand implements Command, EverydayFlags {
    private static final int DEBUG_VERBOSITY = 3;

    @Option(names = "-r", paramLabel = "CAPTURE", description = "Replay a file, a folder, or - for standard input.")
    private @Nullable String capture;

    @Mixin
    private LinkFlags linkFlags = new LinkFlags();

    @Option(names = "-l", paramLabel = "DIR", description = "Write the logs here (default: the working folder).")
    private @Nullable String logFolder;

    @Mixin
    private RuleFlags ruleFlags = new RuleFlags();

    @Mixin
    private ConfigFlags configFlags = new ConfigFlags();

    @Mixin
    private ThreadFlags threadFlags = new ThreadFlags();

    @Mixin
    private ServiceFlags serviceFlags = new ServiceFlags();

    @Option(names = "-T", description = "Only test the configuration and the rules.")
    private boolean testOnly;

    @Option(names = "--init-errors-fatal", description = "Fail if a rule is wrong, rather than run the rest.")
    private boolean errorsAreFatal;

    @Option(names = "--profile-rules", description = "List the rules that took the most time.")
    private boolean profile;

    @Option(names = "-v", description = "Say more; -vvv also shows where a fault arose.")
    private boolean[] verbosity = {};

    @Mixin
    private InfoFlags infoFlags = new InfoFlags();

    /** Unknown flags, and the words of a BPF filter. */
    @Unmatched
    private List<String> otherWords = new ArrayList<>();

    @Override
    public boolean take(String flag, String value) {
        switch (flag) {
            case "-r" -> capture = value;
            case "-l" -> logFolder = value;
            default -> {
                return ruleFlags.take(flag, value) || configFlags.take(flag, value) || threadFlags.take(flag, value);
            }
        }
        return true;
    }

    @Override
    public int run(Terminal terminal) throws IOException {
        checkFlags();
        if (infoFlags.answer(configFlags, terminal.out())) {
            return SUCCESS;
        }
        if (verbosity.length >= DEBUG_VERBOSITY) {
            LibraryLogging.startDebugging();
        }
        Settings settings = configFlags.load(impliedSettings());
        PassiveOnly.check(settings);
        try (Messages messages = new Messages(terminal, verbosity.length)) {
            try {
                return testOnly ? test(settings, messages) : inspect(settings, messages);
            } catch (IOException | CommandFailure | SettingException e) {
                messages.record(Level.ERROR, String.valueOf(e.getMessage()));
                throw e;
            }
        }
    }

    private List<String> impliedSettings() {
        List<String> implied = new ArrayList<>();
        // As in Suricata, a replay logs to the working folder whatever the configuration file says.
        if (logFolder != null || capture != null) {
            implied.add("default-log-dir=" + (logFolder == null ? "." : logFolder));
        }
        if (profile) {
            implied.add("detect.profile-rules=yes");
        }
        return implied;
    }

    private void checkFlags() {
        otherWords.forEach(PassiveOnly::checkFlag);
        for (String word : otherWords) {
            // A lone '-' is a filter's minus.
            boolean flag = word.startsWith("-") && word.length() > 1;
            if (flag || !namesSource()) {
                String kind = flag ? "flag" : "subcommand";
                throw CommandFailure.usage("unknown " + kind + " '" + word + "'; see 'weir --help'");
            }
        }
        if (capture != null && linkFlags.isLive()) {
            throw CommandFailure.usage("-r cannot go with an interface");
        }
        if ("-".equals(capture) && serviceFlags.isDaemon()) {
            throw CommandFailure.usage("-D cannot go with standard input");
        }
        ruleFlags.check();
        threadFlags.check();
    }

    private boolean namesSource() {
        return capture != null || linkFlags.isLive() || serviceFlags.asksForSocket();
    }

    private int test(Settings settings, Messages messages) {
        Catalog catalog = Catalog.standard();
        CompiledRules rules = ruleFlags.load(settings, catalog, messages::warning);
        messages.report(rules.diagnostics(), true);
        DryRun.check(settings, catalog, rules, messages);
        messages.say(
                Level.INFO, new Summary().rules(rules, messages.isVerbose()).toString());
        messages.say(Level.INFO, "The configuration and the rules are sound.");
        return SUCCESS;
    }

    private int inspect(Settings settings, Messages messages) throws IOException {
        if (!namesSource()) {
            throw CommandFailure.usage("name a capture with -r or an interface with -i; see 'weir --help'");
        }
        String filter = linkFlags.filter(otherWords, settings);
        String name = capture;
        if (name != null && !serviceFlags.areGiven()) {
            return replay(name, filter, settings, messages);
        }
        Service.Plan plan = new Service.Plan(
                serviceFlags,
                linkFlags,
                threadFlags,
                filter,
                () -> configFlags.load(impliedSettings()),
                fresh -> loadRules(fresh, messages),
                name == null ? null : () -> open(name, filter, messages));
        return new Service(plan, settings, messages).run();
    }

    private int replay(String name, String filter, Settings settings, Messages messages) throws IOException {
        try (PacketSource source = open(name, filter, messages)) {
            Path folder = LogFolder.prepare(Path.of(
                    logFolder != null
                            ? logFolder
                            : settings.text("default-log-dir").orElse(".")));
            messages.openFile(settings, folder);
            CompiledRules rules = loadRules(settings, messages);
            int threads = threadFlags.threadsFor(settings, source);
            return new Run(settings, Catalog.standard(), new Counters(), messages, folder, threads)
                    .inspect(rules, source);
        }
    }

    private CompiledRules loadRules(Settings settings, Messages messages) {
        CompiledRules rules = ruleFlags.load(settings, Catalog.standard(), messages::warning);
        messages.report(rules.diagnostics(), errorsAreFatal || settings.flag("engine.init-failure-fatal", false));
        if (rules.ruleset().active() == 0 && !ruleFlags.isDetectionDisabled()) {
            messages.warning("no rule is active, so nothing can alert; name a rule file with -S");
        }
        return rules;
    }

    private static PacketSource open(String name, String filter, Messages messages) throws IOException {
        PacketSource source = name.equals("-")
                ? Captures.open(System.in, "standard input", messages::warning)
                : Captures.open(Path.of(name), messages::warning);
        return FilteredSource.of(source, filter);
    }
}
