package dev.weir.cli.run;

import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.EverydayFlags;
import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.log.Logs;
import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that make up a run's settings. Any subcommand can mix them in. */
public final class ConfigFlags implements EverydayFlags {
    @Option(names = "-c", paramLabel = "YAML", description = "A suricata.yaml. Without one, the defaults hold.")
    private @Nullable Path yaml;

    @Option(names = "--include", paramLabel = "YAML", description = "One more configuration file, read after -c.")
    private List<Path> includes = new ArrayList<>();

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Override a setting, as in stream.midstream=yes.")
    private List<String> overrides = new ArrayList<>();

    @Option(names = "--data-dir", paramLabel = "DIR", description = "Where datasets are saved.")
    private @Nullable String dataFolder;

    @Option(names = "-k", paramLabel = "all|none", description = "Check every checksum, or none.")
    private @Nullable String checksums;

    @Option(names = "--dialect", paramLabel = "NAME", description = "Read all rules as suricata, snort2 or snort3.")
    private @Nullable String dialect;

    @Override
    public boolean take(String flag, String value) {
        switch (flag) {
            case "-c" -> yaml = Path.of(value);
            case "--set" -> overrides.add(value);
            case "-k" -> checksums = value;
            default -> {
                return false;
            }
        }
        return true;
    }

    public boolean namesFile() {
        return file() != null;
    }

    /**
     * Reads the settings.
     *
     * @param implied overrides that the command implies; those of {@code --set} win over them
     */
    public YamlSettings load(List<String> implied) {
        Path file = file();
        List<String> all = new ArrayList<>(file == null && includes.isEmpty() ? Logs.DEFAULT_OUTPUTS : List.of());
        all.addAll(implied);
        for (String override : overrides) {
            if (override.indexOf('=') < 1) {
                throw CommandFailure.usage("--set takes KEY=VALUE, not '" + override + "'");
            }
            all.add(override);
        }
        if (dataFolder != null) {
            all.add("default-data-dir=" + dataFolder);
        }
        if (dialect != null) {
            all.add("rule-dialect=" + checkedDialect(dialect));
        }
        if (checksums != null) {
            all.addAll(checksumSettings(checksums));
        }
        try {
            return YamlSettings.load(file, includes, all);
        } catch (InputException e) {
            throw CommandFailure.failed(String.valueOf(e.getMessage()));
        }
    }

    /** Called as Suricata, Weir reads Suricata's own file unless told otherwise. */
    private @Nullable Path file() {
        if (yaml != null || !System.getProperty("weir.command", "").startsWith("suricata")) {
            return yaml;
        }
        Path usual = Path.of("/etc/suricata/suricata.yaml");
        return Files.exists(usual) ? usual : null;
    }

    /** The argument of {@code --dialect}, unless it names none. */
    public static String checkedDialect(String name) {
        if (Dialect.named(name).isEmpty() && !name.equals("auto")) {
            throw CommandFailure.usage("--dialect takes auto, suricata, snort2 or snort3, not '" + name + "'");
        }
        return name;
    }

    /** The settings that {@code -k} stands for. */
    public static List<String> checksumSettings(String choice) {
        return switch (choice) {
            case "all" -> List.of("stream.checksum-validation=yes", "pcap-file.checksum-checks=yes");
            case "none" -> List.of("stream.checksum-validation=no");
            default -> throw CommandFailure.usage("-k takes all or none, not '" + choice + "'");
        };
    }
}
