package dev.weir.engine.base;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The engine's configuration, by dotted key, as in {@code stream.reassembly.depth}. A list's items have their index as
 * the last part of their key. Each stage reads its own keys once, when it is made, and states its own defaults.
 */
public interface Settings {
    /** Every setting at its default. */
    Settings DEFAULTS = of(Map.of());

    static Settings of(Map<String, String> values) {
        return new MapSettings(values);
    }

    Optional<String> text(String key);

    /** The names one level below a key, in the order in which they were given. */
    List<String> children(String key);

    /** Where a key was set, for messages: a file and line, or a flag. */
    default String origin(String key) {
        return "settings";
    }

    /** The settings under a key, by their short keys. */
    default Settings below(String key) {
        return new SectionSettings(this, key.concat("."));
    }

    /** These settings, with another value for one key. */
    default Settings with(String key, String value) {
        return new OverriddenSettings(this, key, value);
    }

    /** Every value under a key, by the rest of its own key, in the order given. */
    default Map<String, String> valuesUnder(String key) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String name : children(key)) {
            String child = key + "." + name;
            text(child).ifPresent(value -> values.put(name, value));
            valuesUnder(child).forEach((rest, value) -> values.put(name + "." + rest, value));
        }
        return values;
    }

    /** The items of a list; a single value is a list of one. */
    default List<String> list(String key) {
        List<String> names = children(key);
        if (names.isEmpty()) {
            return text(key).stream().toList();
        }
        return names.stream().flatMap(name -> text(key + "." + name).stream()).toList();
    }

    /** Reads the name of a file or folder, and refuses one that this system cannot spell. */
    default String fileName(String key, String fallback) {
        String name = text(key).orElse(fallback);
        try {
            var unused = Path.of(name);
            return name;
        } catch (InvalidPathException e) {
            throw new SettingException(this, key, "expected the name of a file or folder: " + e.getReason());
        }
    }

    /** Reads yes, no, true, false, on, off, 1 or 0. */
    default boolean flag(String key, boolean fallback) {
        return text(key).map(value -> SettingValues.flag(this, key, value)).orElse(fallback);
    }

    /** Reads a size or count, and keeps it between 1 and 2<sup>30</sup>. */
    default int limit(String key, int fallback) {
        return (int) Math.max(1, Math.min(1 << 30, number(key, fallback)));
    }

    /** Reads a whole number, which may end in a size unit such as {@code kb} or {@code MiB}. */
    default long number(String key, long fallback) {
        return text(key).map(value -> SettingValues.number(this, key, value)).orElse(fallback);
    }
}
