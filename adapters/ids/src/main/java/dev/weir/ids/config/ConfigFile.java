package dev.weir.ids.config;

import dev.weir.engine.base.Settings;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.ids.rule.TextFile;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file of one entry a line that a setting names. A bad entry is reported, and the rest are still read. */
enum ConfigFile {
    CLASSIFICATION("classification-file", "classification.config"),
    REFERENCE("reference-config-file", "reference.config"),
    THRESHOLD("threshold-file", "threshold.config");

    final String key;
    final String usualName;

    ConfigFile(String key, String usualName) {
        this.key = key;
        this.usualName = usualName;
    }

    /** Takes one entry. */
    interface EntryReader {
        void read(Span entry) throws SyntaxException;
    }

    /**
     * Reads the file that its setting names or, with no such setting, the one of the usual name beside the main
     * configuration file. A relative name is looked for in the working folder, then beside the file that gives it.
     *
     * @return whether there was a file; one that is named but missing gets a warning
     */
    boolean read(Settings settings, List<Diagnostic> problems, EntryReader reader) throws InputException {
        readInline(settings, key.concat("-lines"), problems, reader);
        if (settings.flag(key.concat("-lines-only"), false)) {
            return true;
        }
        Optional<String> named = settings.text(key);
        Path path = named.isPresent() ? locate(settings, key, named.get()) : beside(settings, "vars", usualName);
        if (path == null || !Files.exists(path)) {
            if (named.isPresent()) {
                problems.add(Diagnostic.about(
                        Diagnostic.Severity.WARNING,
                        settings.origin(key),
                        key + " names '" + named.get() + "', which does not exist; going on without it"));
            }
            return false;
        }
        for (RuleText entry : RuleText.split(TextFile.read(path))) {
            try {
                reader.read(entry.joined());
            } catch (SyntaxException e) {
                problems.add(entry.diagnose(e));
            }
        }
        return true;
    }

    /** Reads the entries that a list in the settings holds itself. They come before those of the file. */
    private static void readInline(Settings settings, String key, List<Diagnostic> problems, EntryReader reader) {
        for (String index : settings.children(key)) {
            String item = String.join(".", key, index);
            try {
                reader.read(Span.of(settings.text(item).orElse("")));
            } catch (SyntaxException e) {
                problems.add(Diagnostic.about(Diagnostic.Severity.ERROR, settings.origin(item), e.reason()));
            }
        }
    }

    private static @Nullable Path locate(Settings settings, String key, String name) throws InputException {
        try {
            return Files.exists(Path.of(name)) ? Path.of(name) : beside(settings, key, name);
        } catch (InvalidPathException e) {
            throw new InputException(settings.origin(key), key + " is not a file name: " + e.getReason());
        }
    }

    /** A name in the folder of the file that sets a key, or null if no file does. */
    private static @Nullable Path beside(Settings settings, String key, String name) {
        String origin = settings.origin(key);
        int colon = origin.lastIndexOf(':');
        return colon < 0 ? null : Path.of(origin.substring(0, colon)).resolveSibling(name);
    }
}
