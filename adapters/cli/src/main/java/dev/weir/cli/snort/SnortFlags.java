package dev.weir.cli.snort;

import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.run.ConfigFlags;
import dev.weir.engine.base.Settings;
import dev.weir.ids.config.RulePaths;
import dev.weir.ids.config.snort.SnortConfig;
import dev.weir.ids.config.snort.SnortOutputs;
import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that make up the configuration: its files, its rules and its logs. */
final class SnortFlags {
    private static final List<String> CHECKSUM_MODES = List.of("all", "none", "noip", "notcp", "noudp", "noicmp");

    @Option(names = "-c", paramLabel = "FILE", description = "A snort.lua or a snort.conf.")
    private @Nullable Path file;

    @Option(names = "--lua", paramLabel = "CHUNK", description = "Lua to run after the configuration.")
    private List<String> chunks = new ArrayList<>();

    @Option(names = "--tweaks", paramLabel = "NAME", description = "Set the Lua variable 'tweaks'.")
    private @Nullable String tweaks;

    @Option(
            names = {"-R", "--rule-path"},
            paramLabel = "RULES",
            description = "Also load this rule file or folder.")
    private List<String> ruleFiles = new ArrayList<>();

    @Option(names = "--rule", paramLabel = "RULE", description = "Also load this rule.")
    private List<String> rules = new ArrayList<>();

    @Option(names = "--dialect", paramLabel = "NAME", description = "Read all rules as suricata, snort2 or snort3.")
    private @Nullable String dialect;

    @Option(names = "-S", paramLabel = "NAME=VALUE", description = "Set a variable of the rules.")
    private Map<String, String> variables = new LinkedHashMap<>();

    @Option(
            names = "-A",
            paramLabel = "MODE",
            description = "Log alerts as fast, full, csv, json, syslog, unified2, console, cmg, eve, fast.log or none.")
    private List<String> alertModes = new ArrayList<>();

    @Option(names = "-l", paramLabel = "DIR", description = "Write log files here (default: the working folder).")
    private @Nullable String logFolder;

    @Option(names = "-k", paramLabel = "all|none", description = "Check every checksum, or none.")
    private @Nullable String checksums;

    @Option(names = "-U", description = "Log times in UTC.")
    private boolean utc;

    @Option(names = "-y", description = "Log times with their year.")
    private boolean year;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Override a setting of the engine.")
    private List<String> overrides = new ArrayList<>();

    /** The settings, and the names of those of Snort's that nothing acts on. */
    record Loaded(Settings settings, List<String> ignored) {}

    /** Reads every file afresh. */
    Loaded load(boolean alsoSyslog) {
        try {
            SnortConfig config = new SnortConfig();
            variables.forEach(config::fixVariable);
            config.read(file, chunks, tweaks);
            for (Path path : RulePaths.select(Settings.DEFAULTS, null, ruleFiles, new ArrayList<>())) {
                config.addRules(TextFile.read(path));
            }
            if (!rules.isEmpty()) {
                config.addRules(TextFile.of("--rule", String.join("\n", rules).getBytes(StandardCharsets.UTF_8)));
            }
            applyEngineFlags(config);
            applyLogFlags(config, alsoSyslog);
            return new Loaded(config.settings(overrides), config.ignored());
        } catch (InputException e) {
            throw CommandFailure.failed(String.valueOf(e.getMessage()));
        }
    }

    private void applyEngineFlags(SnortConfig config) {
        if (checksums != null) {
            config.setChecksums(oneOf("-k", checksums, CHECKSUM_MODES), "-k");
        }
        if (dialect != null) {
            config.set("rule-dialect", ConfigFlags.checkedDialect(dialect), "--dialect");
        }
    }

    private void applyLogFlags(SnortConfig config, boolean alsoSyslog) {
        List<String> modes = new ArrayList<>(alsoSyslog ? List.of("syslog") : List.of());
        for (String word : alertModes) {
            modes.add(oneOf("-A", SnortOutputs.mode(word), SnortOutputs.MODES));
        }
        if (modes.isEmpty() && config.outputs().isEmpty() && config.dialect() == Dialect.SNORT2) {
            modes.add("full");
        }
        if (!modes.isEmpty()) {
            config.outputs().choose(modes, config.dialect());
        }
        if (utc) {
            config.outputs().setForAll("utc");
        }
        if (year) {
            config.outputs().setForAll("show-year");
        }
        if (logFolder != null) {
            config.set("default-log-dir", logFolder, "-l");
        }
    }

    private static String oneOf(String flag, String value, List<String> choices) {
        if (!choices.contains(value)) {
            throw CommandFailure.usage(flag + " takes " + String.join(", ", choices) + "; not '" + value + "'");
        }
        return value;
    }
}
