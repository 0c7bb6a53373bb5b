package dev.weir.ids.config;

import dev.weir.ids.rule.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Settings for a process on another machine: plain values, with the files that rules depend on written in. */
public final class PortableSettings {
    private PortableSettings() {}

    /** Returns the values to give to {@link Settings#of}. */
    public static Map<String, String> of(YamlSettings settings) throws InputException {
        Map<String, String> values = new LinkedHashMap<>();
        for (String section : settings.sections()) {
            settings.text(section).ifPresent(value -> values.put(section, value));
            settings.valuesUnder(section).forEach((rest, value) -> values.put(section + "." + rest, value));
        }
        for (ConfigFile file : ConfigFile.values()) {
            String key = file.key;
            List<String> lines = new ArrayList<>();
            boolean found = file.read(settings, new ArrayList<>(), line -> lines.add(line.text()));
            values.keySet().removeIf(name -> name.startsWith(key));
            values.put(key + "-lines-only", Boolean.toString(found));
            for (int i = 0; i < lines.size(); i++) {
                values.put(key + "-lines." + i, lines.get(i));
            }
        }
        return values;
    }
}
