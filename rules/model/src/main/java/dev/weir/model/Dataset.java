package dev.weir.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A named set of values that rules share.
 *
 * @param type null if the configuration or another rule declares the set
 * @param load the file to fill it from, as written, or empty; a relative path starts at the rule's own folder
 * @param save the file to write it to at the end, as written, or empty
 * @param options {@code memcap} in bytes; {@code format}, which is csv, json, ndjson or hashes; and for JSON,
 *     {@code array_key}, {@code value_key}, {@code context_key} and {@code remove_key}
 */
public record Dataset(String name, @Nullable Type type, String load, String save, Map<String, String> options) {
    public Dataset {
        options = Map.copyOf(options);
    }

    /** What the values are. */
    public enum Type {
        STRING,
        MD5,
        SHA1,
        SHA256,
        IPV4,
        /** An address of either version. */
        IP
    }
}
