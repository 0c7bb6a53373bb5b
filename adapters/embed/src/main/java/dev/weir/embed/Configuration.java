package dev.weir.embed;

import dev.weir.engine.base.Settings;
import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.rule.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Settings, under the keys of {@code suricata.yaml}. Immutable, and free to share between threads. */
public final class Configuration {
    private final Settings settings;
    private final @Nullable Path file;
    private final List<String> overrides;

    private Configuration(@Nullable Path file, List<String> overrides) throws InputException {
        this.settings = YamlSettings.load(file, overrides);
        this.file = file;
        this.overrides = overrides;
    }

    /** Suricata's stock variables, and every other setting at its default. */
    public static Configuration defaults() {
        return of(null, List.of());
    }

    /**
     * Reads a {@code suricata.yaml}.
     *
     * @throws IOException if it cannot be read or is malformed; the message names the place and the cause
     */
    public static Configuration read(Path file) throws IOException {
        try {
            return new Configuration(file, List.of());
        } catch (InputException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /**
     * Returns a copy with one setting changed, as by {@code --set}. If this came from a file, the file is read again.
     *
     * @param key a dotted key, such as {@code vars.address-groups.HOME_NET}
     * @throws IllegalArgumentException if the key is malformed, or the file can no longer be read
     */
    public Configuration with(String key, String value) {
        List<String> more = new ArrayList<>(overrides);
        more.add(key + "=" + value);
        return of(file, more);
    }

    Settings settings() {
        return settings;
    }

    private static Configuration of(@Nullable Path file, List<String> overrides) {
        try {
            return new Configuration(file, overrides);
        } catch (InputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
