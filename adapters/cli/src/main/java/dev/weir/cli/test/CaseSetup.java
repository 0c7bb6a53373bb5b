package dev.weir.cli.test;

import dev.weir.cli.replay.RuleBook;
import dev.weir.cli.replay.Words;
import dev.weir.cli.run.ConfigFlags;
import dev.weir.cli.run.RuleFlags;
import dev.weir.engine.base.Settings;
import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.rule.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a case's folder and file into the rules, settings and capture of a run. */
final class CaseSetup {
    private static final List<String> NAMES_OF_FILES =
            List.of("threshold-file", "classification-file", "reference-config-file");

    private final CaseFile file;
    private final Defaults defaults;
    private final List<String> overrides = new ArrayList<>();
    private final List<String> unknownFlags = new ArrayList<>();

    /** What the command line gives every case: rules and a configuration for those that have none, and overrides. */
    record Defaults(@Nullable String rules, @Nullable Path yaml, List<String> overrides) {}

    CaseSetup(CaseFile file, Defaults defaults) {
        this.file = file;
        this.defaults = defaults;
        Path thresholds = file.folder().resolve("threshold.config");
        if (Files.exists(thresholds)) {
            overrides.add("threshold-file=" + thresholds);
        }
        Deque<String> words = new ArrayDeque<>(file.arguments());
        while (!words.isEmpty()) {
            take(words.remove(), words);
        }
    }

    private void take(String flag, Deque<String> rest) {
        if (flag.equals("--dialect") && !rest.isEmpty()) {
            overrides.add("rule-dialect=" + ConfigFlags.checkedDialect(rest.remove()));
        } else if (flag.startsWith("--set=") || (flag.equals("--set") && !rest.isEmpty())) {
            overrides.add(fromFolder(flag.equals("--set") ? rest.remove() : flag.substring("--set=".length())));
        } else if (flag.equals("-k") && !rest.isEmpty()) {
            overrides.addAll(ConfigFlags.checksumSettings(rest.remove()));
        } else if (flag.equals("--runmode") && !rest.isEmpty()) {
            // The logs are the same in every mode.
            rest.remove();
        } else if (!flag.startsWith("--runmode=") && !flag.matches("-v+")) {
            unknownFlags.add(flag);
        }
    }

    private String fromFolder(String assignment) {
        for (String key : NAMES_OF_FILES) {
            if (assignment.startsWith(key + "=")) {
                return key + "=" + file.folder().resolve(assignment.substring(key.length() + 1));
            }
        }
        return assignment;
    }

    /** The words of {@code args} that a case cannot be run with. */
    List<String> unknownFlags() {
        return unknownFlags;
    }

    Path capture(String key) throws IOException, InputException {
        Path named = file.named(key);
        List<Path> found = named != null ? List.of(named) : CaseFolders.captures(file.folder());
        if (found.size() != 1) {
            throw file.problem(
                    "the folder has " + Words.count(found.size(), "capture") + "; name one with '" + key + ":'");
        }
        return found.get(0);
    }

    /** The implied settings hold only if no configuration file does. */
    RuleBook load(List<String> implied) throws IOException, InputException {
        Path own = file.folder().resolve("suricata.yaml");
        Path yaml = Files.exists(own) ? own : defaults.yaml();
        Path named = file.named("rules");
        boolean ownRules = named == null && CaseFolders.hasRules(file.folder());
        String rules =
                named != null ? named.toString() : ownRules ? file.folder().toString() : defaults.rules();

        List<String> all = new ArrayList<>(yaml == null ? implied : List.of());
        all.add("default-data-dir=" + file.folder());
        if (ownRules) {
            // A few rules compile faster than the cache is read, and many cases would crowd larger sets out of it.
            all.add("detect.rule-cache.enabled=no");
        }
        all.addAll(defaults.overrides());
        all.addAll(overrides);
        Settings settings = YamlSettings.load(yaml, all);
        return new RuleBook(RuleFlags.only(rules == null ? List.of() : List.of(rules)), settings);
    }
}
