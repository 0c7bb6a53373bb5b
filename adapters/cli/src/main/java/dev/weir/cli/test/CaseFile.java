package dev.weir.cli.test;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The YAML file of a case.
 *
 * @param text empty if there is no such file yet
 */
record CaseFile(Path path, String text, JsonNode root) {
    private static final ObjectMapper YAML = new YAMLMapper();

    /** Our own files may not repeat a key, since that would silently drop an expectation. */
    private static final ObjectMapper STRICT_YAML = YAMLMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private static final Pattern WORD = Pattern.compile("(?:[^\\s\"']|\"[^\"]*+\"|'[^']*+')++");

    static CaseFile read(Path path) throws InputException {
        if (!Files.exists(path)) {
            return parse(path, "");
        }
        TextFile file = TextFile.read(path);
        return parse(path, TextFile.readable(file.byteText(0, file.bytes().length)));
    }

    static CaseFile parse(Path path, String text) throws InputException {
        try {
            // An editor's no-break spaces would turn a key and its value into one word.
            JsonNode root =
                    (path.endsWith(CaseFolders.OWN_FILE) ? STRICT_YAML : YAML).readTree(text.replace('\u00a0', ' '));
            if (!root.isObject() && !root.isMissingNode() && !root.isNull()) {
                throw new InputException(path.toString(), "expected lines of the form 'name: value'");
            }
            return new CaseFile(path, text, root);
        } catch (JsonProcessingException e) {
            String place =
                    path + (e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr());
            String cause = e.getOriginalMessage()
                    .lines()
                    .filter(line -> !line.startsWith(" "))
                    .collect(Collectors.joining(", "));
            throw new InputException(place, "not valid YAML: " + cause);
        }
    }

    Path folder() {
        return Objects.requireNonNullElse(path.getParent(), Path.of("."));
    }

    /** The file that a key names, from the case's folder. */
    @Nullable
    Path named(String key) {
        return root.path(key).isTextual()
                ? folder().resolve(root.path(key).asText()).normalize()
                : null;
    }

    /** The words of {@code args}, which is a line or a list of lines. */
    List<String> arguments() {
        JsonNode args = root.path("args");
        List<String> words = new ArrayList<>();
        for (JsonNode line : args.isArray() ? args : List.of(args)) {
            WORD.matcher(line.isNull() ? "" : line.asText())
                    .results()
                    .forEach(word -> words.add(word.group().replaceAll("[\"']", "")));
        }
        return words;
    }

    InputException problem(String cause) {
        return new InputException(path.toString(), cause);
    }
}
