package dev.weir.cli.run;

import dev.weir.capture.Captures;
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
        customSynopsis = "weir [-c YAML] [-S RULES] -r CAPTURE [-l DIR] [OPTIONS]",
        sortOptions = false)
public final class RunCommand implements Command, EverydayFlags {
    private static final int DEBUG_VERBOSITY = 3;

    @Option(names = "-r", paramLabel = "CAPTURE", description = "Replay a file, a folder, or - for standard input.")
    private @Nullable String capture;

    @Option(names = "-l", paramLabel = "DIR", description = "Write the logs here (default: the working folder).")
    private @Nullable String logFolder;

    @Mixin
    private RuleFlags ruleFlags = new RuleFlags();

    @Mixin
    private ConfigFlags configFlags = new ConfigFlags();

    @Mixin
    private ThreadFlags threadFlags = new ThreadFlags();

    @Option(names = "-T", description = "Only test the configuration and the rules.")
    private boolean testOnly;

    @Option(names = "--init-errors-fatal", description = "Fail if a rule is wrong, rather than run the rest.")
    private boolean errorsAreFatal;

    @Option(names = "--profile-rules", description = "List the rules that took the most time.")
    private boolean profile;

    @Option(names = "-v", description = "Say more; -vvv also shows where a fault arose.")
    private boolean[] verbosity = {};

    @Unmatched
    private List<String> unknown = new ArrayList<>();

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
        if (verbosity.length >= DEBUG_VERBOSITY) {
            LibraryLogging.startDebugging();
        }
        Settings settings = configFlags.load(impliedSettings());
        PassiveOnly.check(settings);
        try (Messages messages = new Messages(terminal, verbosity.length)) {
            try {
                return testOnly ? test(settings, messages) : replay(settings, messages);
            } catch (IOException | CommandFailure | SettingException e) {
                messages.record(Level.ERROR, String.valueOf(e.getMessage()));
                throw e;
            }
        }
    }

    private List<String> impliedSettings() {
        // As in Suricata, a replay logs to the working folder whatever the configuration file says.
        List<String> implied = new ArrayList<>(List.of("default-log-dir=" + (logFolder == null ? "." : logFolder)));
        if (profile) {
            implied.add("detect.profile-rules=yes");
        }
        return implied;
    }

    private void checkFlags() {
        unknown.forEach(PassiveOnly::checkFlag);
        if (!unknown.isEmpty()) {
            String kind = unknown.get(0).startsWith("-") ? "flag" : "subcommand";
            throw CommandFailure.usage("unknown " + kind + " '" + unknown.get(0) + "'; see 'weir --help'");
        }
        ruleFlags.check();
        threadFlags.check();
    }

    private int test(Settings settings, Messages messages) {
        Catalog catalog = Catalog.standard();
        CompiledRules rules = ruleFlags.load(settings, catalog);
        messages.report(rules.diagnostics(), true);
        DryRun.check(settings, catalog, rules, messages);
        messages.say(
                Level.INFO, new Summary().rules(rules, messages.isVerbose()).toString());
        messages.say(Level.INFO, "The configuration and the rules are sound.");
        return SUCCESS;
    }

    private int replay(Settings settings, Messages messages) throws IOException {
        try (PacketSource source = openCapture(messages)) {
            Path folder = LogFolder.prepare(Path.of(
                    logFolder != null
                            ? logFolder
                            : settings.text("default-log-dir").orElse(".")));
            messages.openFile(settings, folder);
            Catalog catalog = Catalog.standard();
            CompiledRules rules = ruleFlags.load(settings, catalog);
            messages.report(rules.diagnostics(), errorsAreFatal || settings.flag("engine.init-failure-fatal", false));
            if (rules.ruleset().size() == 0 && !ruleFlags.isDetectionDisabled()) {
                messages.warning("no rule is active, so nothing can alert; name a rule file with -S");
            }
            int threads = threadFlags.threadsFor(settings, source);
            return new Run(settings, catalog, new Counters(), messages, folder, threads).inspect(rules, source);
        }
    }

    private PacketSource openCapture(Messages messages) throws IOException {
        if (capture == null) {
            throw CommandFailure.usage("name a capture with -r; see 'weir --help'");
        }
        return capture.equals("-")
                ? Captures.open(System.in, "standard input", messages::warning)
                : Captures.open(Path.of(capture), messages::warning);
    }
}
