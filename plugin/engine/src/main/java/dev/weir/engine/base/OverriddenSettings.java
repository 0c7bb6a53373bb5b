package dev.weir.engine.base;

import java.util.List;
import java.util.Optional;

/** Other settings, with the value of one key replaced. */
record OverriddenSettings(Settings others, String overridden, String value) implements Settings {
    @Override
    public Optional<String> text(String key) {
        return key.equals(overridden) ? Optional.of(value) : others.text(key);
    }

    @Override
    public List<String> children(String key) {
        return others.children(key);
    }

    @Override
    public String origin(String key) {
        return others.origin(key);
    }
}
