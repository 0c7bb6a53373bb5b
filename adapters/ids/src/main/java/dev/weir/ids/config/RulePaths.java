package dev.weir.ids.config;

import dev.weir.engine.base.Settings;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.InputException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the rule files that flags and settings name. */
public final class RulePaths {
    private RulePaths() {}

    /**
     * Lists the files to load, in order. A name may be a glob, or a folder, which stands for its {@code .rules} files.
     *
     * @param exclusive as after {@code -S}: the only name to use, in place of {@code rule-files}; or null
     * @param additional as after {@code -s}
     * @param problems takes an error for each name in {@code rule-files} that finds nothing
     * @throws InputException if a name given by a flag finds nothing
     */
    public static List<Path> select(
            Settings settings, @Nullable String exclusive, List<String> additional, List<Diagnostic> problems)
            throws InputException {
        List<Path> files = new ArrayList<>();
        if (exclusive != null) {
            files.addAll(expand("", exclusive));
        } else {
            String folder = settings.text("default-rule-path").orElse("");
            for (String name : settings.list("rule-files")) {
                try {
                    files.addAll(expand(folder, name));
                } catch (InputException e) {
                    String cause = "rule-files: " + e.getMessage();
                    problems.add(Diagnostic.about(Diagnostic.Severity.ERROR, settings.origin("rule-files"), cause));
                }
            }
        }
        for (String name : additional) {
            files.addAll(expand("", name));
        }
        return List.copyOf(new LinkedHashSet<>(files));
    }

    private static List<Path> expand(String folder, String name) throws InputException {
        try {
            Path path = Path.of(folder).resolve(name);
            List<Path> found = matches(Files.isDirectory(path) ? path.resolve("*.rules") : path);
            if (found.isEmpty()) {
                boolean several = isGlob(name) || Files.isDirectory(path);
                throw new InputException(path.toString(), several ? "no rule file matches" : "no such file");
            }
            return found;
        } catch (IllegalArgumentException e) {
            throw new InputException(name, "is neither a file name nor a glob");
        }
    }

    private static List<Path> matches(Path pattern) throws InputException {
        if (Files.exists(pattern)) {
            return List.of(pattern);
        }
        if (!isGlob(pattern.toString())) {
            return List.of();
        }
        Path parent = pattern.getParent();
        List<Path> found = new ArrayList<>();
        for (Path folder : parent == null ? List.of(Path.of("")) : matches(parent)) {
            if (Files.isDirectory(folder)) {
                addEntries(folder, String.valueOf(pattern.getFileName()), found);
            }
        }
        Collections.sort(found);
        return found;
    }

    private static void addEntries(Path folder, String glob, List<Path> found) throws InputException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
            for (Path entry : entries) {
                if (glob.startsWith(".") || !String.valueOf(entry.getFileName()).startsWith(".")) {
                    found.add(entry);
                }
            }
        } catch (IOException e) {
            throw new InputException(folder, e);
        }
    }

    private static boolean isGlob(String name) {
        return name.indexOf('*') >= 0 || name.indexOf('?') >= 0 || name.indexOf('[') >= 0;
    }
}
