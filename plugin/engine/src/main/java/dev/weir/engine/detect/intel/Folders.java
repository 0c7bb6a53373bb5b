package dev.weir.engine.detect.intel;

import dev.weir.engine.base.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Finds the files that rules name, and keeps them inside the folders that rules may use. */
final class Folders {
    private static final String LIFT = "datasets.rules.allow-absolute-filenames";
    private static final String WRITE = "datasets.rules.allow-write";

    private final Settings settings;
    private final boolean confined;
    private final boolean writable;

    Folders(Settings settings) {
        this.settings = settings;
        confined = !settings.flag(LIFT, false);
        writable = settings.flag(WRITE, true);
    }

    /** A file that the configuration names, which may be anywhere. */
    Path configured(String name) throws DataException {
        return path(settings.text("default-data-dir").orElse("")).resolve(path(name));
    }

    /** Looks beside the rule's file, then in {@code default-rule-path}, then in the data folder. */
    Path toRead(String name, String ruleFile) throws DataException {
        List<Path> folders = new ArrayList<>();
        folders.add(Objects.requireNonNullElse(path(ruleFile).getParent(), Path.of("")));
        for (String folder : settings.list("default-rule-path")) {
            folders.add(path(folder));
        }
        folders.add(configured(""));
        Path file = folders.get(0).resolve(path(name));
        for (Path folder : folders) {
            if (Files.exists(folder.resolve(name))) {
                file = folder.resolve(name);
                break;
            }
        }
        return inside(file, folders, "the rule's folder, default-rule-path and the data folder");
    }

    Path toWrite(String name) throws DataException {
        if (!writable) {
            throw new DataException("a rule may not save a set, as " + WRITE + " is off");
        }
        return inside(configured(name), List.of(configured("")), "the data folder");
    }

    static Path path(String name) throws DataException {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new DataException("'" + name + "' cannot be the name of a file");
        }
    }

    /** Where a path leads once every link is followed. Its last parts need not exist yet. */
    static Path real(Path path) throws IOException {
        Path whole = path.toAbsolutePath();
        Path parent = whole.getParent();
        if (parent == null || Files.exists(whole, LinkOption.NOFOLLOW_LINKS)) {
            return whole.toRealPath();
        }
        Path resolved = real(parent).resolve(whole.getFileName()).normalize();
        // A ".." after a folder that is missing can lead back to a link.
        return Files.exists(resolved, LinkOption.NOFOLLOW_LINKS) ? resolved.toRealPath() : resolved;
    }

    private Path inside(Path file, List<Path> folders, String described) throws DataException {
        try {
            Path target = real(file);
            for (Path folder : folders) {
                if (!confined || target.startsWith(real(folder))) {
                    return target;
                }
            }
        } catch (IOException e) {
            throw new DataException(file, e);
        }
        throw new DataException(file + " leads outside " + described + "; " + LIFT + " would allow it");
    }
}
