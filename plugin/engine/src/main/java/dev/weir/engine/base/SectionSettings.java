package dev.weir.engine.base;

import java.util.List;
import java.util.Optional;

/** The settings under one key, by their short keys. */
record SectionSettings(Settings whole, String prefix) implements Settings {
    @Override
    public Optional<String> text(String key) {
        return whole.text(prefix.concat(key));
    }

    @Override
    public List<String> children(String key) {
        return whole.children(prefix.concat(key));
    }

    @Override
    public String origin(String key) {
        return whole.origin(prefix.concat(key));
    }
}
