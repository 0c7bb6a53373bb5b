package dev.weir.ids.config.snort;

import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.rule.Dialect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The logs that Snort's files and flags have chosen, as entries of the engine's {@code outputs}. */
public final class SnortOutputs {
    /** What {@code -A} takes. The last two are Suricata's logs. */
    public static final List<String> MODES = List.of(
            "fast", "full", "csv", "json", "syslog", "unified2", "u2", "console", "cmg", "none", "eve", "fast.log");

    private final List<Log> logs = new ArrayList<>();
    private final Map<String, String> shared = new LinkedHashMap<>();

    private record Log(String name, Map<String, String> options, String origin) {}

    /** Adds a log, and returns its options for the caller to fill in. */
    Map<String, String> add(String name, String origin) {
        Log log = new Log(name, new LinkedHashMap<>(), origin);
        logs.add(log);
        return log.options();
    }

    /** Sets an option of every log, such as {@code utc}. */
    public void setForAll(String option) {
        shared.put(option, "yes");
    }

    /** The mode that a word of {@code -A} names. */
    public static String mode(String word) {
        return word.startsWith("alert_") ? word.substring("alert_".length()) : word;
    }

    /** Keeps only the logs of these {@link #MODES}, with the options that the configuration gave them. */
    public void choose(List<String> modes, Dialect dialect) {
        List<Log> configured = new ArrayList<>(logs);
        logs.clear();
        for (String mode : modes) {
            String name = nameOf(mode);
            Optional<Log> same =
                    configured.stream().filter(log -> log.name().equals(name)).findFirst();
            Map<String, String> options = mode.equals("none") ? new HashMap<>() : add(name, "-A");
            boolean console = mode.equals("console") || mode.equals("cmg");
            if (same.isPresent() && !console) {
                options.putAll(same.get().options());
            } else if (console || (dialect == Dialect.SNORT3 && isText(name))) {
                options.put("filetype", "stdout");
            } else if (isText(name)) {
                options.put("filename", "alert");
            }
            if (mode.equals("cmg")) {
                options.put("packet", "yes");
            } else if (mode.equals("eve")) {
                options.put("types.0.alert.tagged-packets", "yes");
            }
        }
    }

    public boolean isEmpty() {
        return logs.isEmpty();
    }

    static boolean isText(String name) {
        return name.startsWith("alert_") && !name.equals("alert_syslog");
    }

    List<YamlSettings.Assignment> assignments(Dialect dialect, List<String> classes) {
        List<YamlSettings.Assignment> all = new ArrayList<>();
        for (int i = 0; i < logs.size(); i++) {
            Log log = logs.get(i);
            Map<String, String> options = new LinkedHashMap<>(shared);
            options.put("enabled", "yes");
            options.put("snort2", dialect == Dialect.SNORT2 ? "yes" : "no");
            for (int id = 0; id < classes.size(); id++) {
                options.put("classes." + id, classes.get(id));
            }
            options.putAll(log.options());
            String prefix = "outputs." + i + "." + log.name() + ".";
            options.forEach((key, value) -> all.add(new YamlSettings.Assignment(prefix + key, value, log.origin())));
        }
        return all;
    }

    private static String nameOf(String mode) {
        return switch (mode) {
            case "console", "cmg" -> "alert_fast";
            case "u2", "unified2" -> "unified2";
            case "eve" -> "eve-log";
            case "fast.log" -> "fast";
            default -> "alert_" + mode;
        };
    }
}
