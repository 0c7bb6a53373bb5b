package dev.weir.engine.base;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Settings that a program gave as a map of dotted keys. */
record MapSettings(Map<String, String> values) implements Settings {
    MapSettings {
        values = new LinkedHashMap<>(values);
    }

    @Override
    public Optional<String> text(String key) {
        return Optional.ofNullable(values.get(key));
    }

    @Override
    public List<String> children(String key) {
        if (values.isEmpty()) {
            return List.of();
        }
        String prefix = key + ".";
        return values.keySet().stream()
                .filter(name -> name.startsWith(prefix))
                .map(name -> name.substring(prefix.length()).split("\\.", 2)[0])
                .distinct()
                .toList();
    }
}
