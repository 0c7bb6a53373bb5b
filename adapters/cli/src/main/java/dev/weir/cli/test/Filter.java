package dev.weir.cli.test;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Optional;

/** The {@code match} of a suricata-verify filter: values that an EVE record must have, by their dotted paths. */
record Filter(JsonNode match) {
    private static final List<String> OPERATORS =
            List.of("__len", "__contains", "__find", "__startswith", "__endswith");
    private static final Splitter PATH = Splitter.onPattern("\\.|(?=\\[)").omitEmptyStrings();

    /** The first operator that this does not know, if there is one. */
    Optional<String> unknownOperator() {
        return match.properties().stream()
                .flatMap(entry -> PATH.splitToStream(entry.getKey()))
                .filter(part -> part.startsWith("__") && !OPERATORS.contains(part))
                .findFirst();
    }

    boolean matches(JsonNode record) {
        return match.properties().stream().allMatch(entry -> holds(entry.getKey(), entry.getValue(), record));
    }

    private static boolean holds(String key, JsonNode wanted, JsonNode record) {
        if (key.equals("has-key") || key.equals("not-has-key")) {
            return isAbsent(find(record, PATH.splitToList(wanted.asText()))) == key.startsWith("not");
        }
        List<String> path = PATH.splitToList(key);
        String last = path.isEmpty() ? "" : path.get(path.size() - 1);
        JsonNode value = find(record, OPERATORS.contains(last) ? path.subList(0, path.size() - 1) : path);
        return switch (last) {
            case "__len" ->
                !isAbsent(value) && (value.isTextual() ? value.asText().length() : value.size()) == wanted.asInt(-1);
            case "__contains", "__find" -> contains(value, wanted);
            case "__startswith" -> value.isTextual() && value.asText().startsWith(wanted.asText());
            case "__endswith" -> value.isTextual() && value.asText().endsWith(wanted.asText());
            default -> isAbsent(wanted) ? isAbsent(value) : same(value, wanted);
        };
    }

    private static boolean contains(JsonNode value, JsonNode wanted) {
        if (value.isArray()) {
            return value.valueStream().anyMatch(item -> same(item, wanted));
        }
        return value.isTextual() ? value.asText().contains(wanted.asText()) : value.has(wanted.asText());
    }

    private static boolean same(JsonNode value, JsonNode wanted) {
        return value.isNumber() && wanted.isNumber()
                ? value.decimalValue().compareTo(wanted.decimalValue()) == 0
                : value.equals(wanted);
    }

    private static boolean isAbsent(JsonNode value) {
        return value.isMissingNode() || value.isNull();
    }

    private static JsonNode find(JsonNode record, List<String> path) {
        JsonNode node = record;
        for (String part : path) {
            Integer index = part.startsWith("[") && part.endsWith("]")
                    ? Ints.tryParse(part.substring(1, part.length() - 1))
                    : null;
            node = index == null ? node.path(part) : node.path(index < 0 ? node.size() + index : index);
        }
        return node;
    }
}
