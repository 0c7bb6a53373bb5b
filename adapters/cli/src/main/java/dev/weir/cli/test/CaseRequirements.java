package dev.weir.cli.test;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Judges what a suricata-verify case or check asks of the engine. */
final class CaseRequirements {
    /** The release whose behaviour Weir follows. */
    private static final List<Integer> VERSION = List.of(8, 0, 0);

    /** Build options that Suricata no longer has, or whose work Weir always does. */
    private static final Set<String> FEATURES = Set.of("HAVE_LIBJANSSON", "HAVE_NSS", "RUST", "HAVE_JA3", "HAVE_JA4");

    private CaseRequirements() {}

    /** Why the requirements are not met, if they are not. One that is unknown is not met. */
    static Optional<String> unmet(JsonNode requires) {
        for (Map.Entry<String, JsonNode> entry : requires.properties()) {
            JsonNode value = entry.getValue();
            boolean met =
                    switch (entry.getKey()) {
                        case "min-version" -> compareTo(value) >= 0;
                        case "lt-version" -> compareTo(value) < 0;
                        case "gt-version" -> compareTo(value) > 0;
                        case "version" -> compareTo(value) == 0;
                        case "features" ->
                            value.valueStream().map(JsonNode::asText).allMatch(FEATURES::contains);
                        case "feature" -> FEATURES.contains(value.asText());
                        case "pcap" -> value.asBoolean();
                        default -> false;
                    };
            if (!met) {
                return Optional.of(
                        "it requires " + entry.getKey() + ": " + (value.isValueNode() ? value.asText() : value));
            }
        }
        return Optional.empty();
    }

    /** Compares only as many parts as the version has. */
    private static int compareTo(JsonNode version) {
        List<String> parts = Splitter.on('.').splitToList(version.asText());
        for (int i = 0; i < Math.min(parts.size(), VERSION.size()); i++) {
            int order = VERSION.get(i).compareTo(Objects.requireNonNullElse(Ints.tryParse(parts.get(i)), 0));
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }
}
