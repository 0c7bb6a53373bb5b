package dev.weir.ids.rule;

import java.util.Locale;
import java.util.Optional;

/** A rule language. */
public enum Dialect {
    SURICATA,
    SNORT2,
    SNORT3;

    /** The name in flags and settings. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Dialect> named(String label) {
        for (Dialect dialect : values()) {
            if (dialect.name().equalsIgnoreCase(label)) {
                return Optional.of(dialect);
            }
        }
        return Optional.empty();
    }
}
