package dev.weir.engine.detect.intel;

import dev.weir.model.Dataset;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a set comes from and goes to.
 *
 * @param memoryCap in bytes, or 0 if none was given
 */
record Origin(
        Dataset.Type type, @Nullable Path load, @Nullable Path save, Layout layout, long memoryCap) {
    /** The kinds of file. */
    enum Format {
        CSV,
        JSON,
        NDJSON,
        /** A digest at the start of each line, as {@code md5sum} writes. */
        HASHES
    }

    /**
     * How to read the file.
     *
     * @param arrayKey the dotted path of the array of entries in a JSON file, or empty if the file is that array
     * @param valueKey the dotted path of the value in each entry
     */
    record Layout(Format format, String arrayKey, String valueKey, boolean removesKey) {
        static final Layout PLAIN = new Layout(Format.CSV, "", "", false);

        static Layout of(Map<String, String> options) {
            return new Layout(
                    Format.valueOf(options.getOrDefault("format", "csv").toUpperCase(Locale.ROOT)),
                    options.getOrDefault("array_key", ""),
                    options.getOrDefault("value_key", ""),
                    options.containsKey("remove_key"));
        }
    }

    /** Whether a reload keeps what is in memory, as the file is not where the values come from. */
    boolean outlivesReloads() {
        return load == null || save != null;
    }

    boolean hasFilesOf(Origin other) {
        return Objects.equals(load, other.load) && Objects.equals(save, other.save);
    }
}
