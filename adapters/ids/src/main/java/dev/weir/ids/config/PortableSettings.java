package dev.weir.ids.config;

import dev.weir.ids.rule.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Settings for a process on another machine: plain values, with the files that rules depend on written in. */
public final class PortableSettings {
    private static final Map<String, String> USUAL_FILES = Map.of(
            "classification-file", "classification.config",
            "reference-config-file", "reference.config",
            "threshold-file", "threshold.config");

    private PortableSettings() {}

    /** Returns the values to give to {@link Settings#of}. */
    public static Map<String, String> of(YamlSettings settings) throws InputException {
        Map<String, String> values = new LinkedHashMap<>();
        for (String section : settings.sections()) {
            settings.text(section).ifPresent(value -> values.put(section, value));
            settings.valuesUnder(section).forEach((rest, value) -> values.put(section + "." + rest, value));
        }
        for (Map.Entry<String, String> file : USUAL_FILES.entrySet()) {
            String key = file.getKey();
            List<String> lines = new ArrayList<>();
            boolean found =
                    ConfigFile.read(settings, key, file.getValue(), new ArrayList<>(), line -> lines.add(line.text()));
            values.keySet().removeIf(name -> name.startsWith(key));
            values.put(key + "-lines-only", Boolean.toString(found));
            for (int i = 0; i < lines.size(); i++) {
                values.put(key + "-lines." + i, lines.get(i));
            }
        }
        return values;
    }
}
