package dev.weir.engine.file;

import dev.weir.engine.base.Counters.Counter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** A file on its way into the store: written under {@code tmp}, and moved into place when it ends. */
final class StoredFile {
    private static final int SUBFOLDER_DIGITS = 2;

    private final Path folder;
    private final long id;
    private final long depth;
    private final Counter failures;
    private @Nullable Path partial;
    private boolean kept;

    StoredFile(Path folder, long id, long depth, Counter failures) {
        this.folder = folder;
        this.id = id;
        this.depth = depth;
        this.failures = failures;
        try {
            partial = Files.createTempFile(Files.createDirectories(folder.resolve("tmp")), "file.", "");
        } catch (IOException e) {
            failures.increment();
        }
    }

    long id() {
        return id;
    }

    long depth() {
        return depth;
    }

    boolean isKept() {
        return kept;
    }

    /** Opens the file for each write, so that many slow transfers cannot use up the process's descriptors. */
    void write(byte[] data, int from, int to) {
        if (partial == null) {
            return;
        }
        try (OutputStream out = Files.newOutputStream(partial, StandardOpenOption.APPEND)) {
            out.write(data, from, to - from);
        } catch (IOException e) {
            abandon(partial);
        }
    }

    void finish(String sha256) {
        if (partial == null) {
            return;
        }
        try {
            Path subfolder = Files.createDirectories(folder.resolve(sha256.substring(0, SUBFOLDER_DIGITS)));
            Files.move(partial, subfolder.resolve(sha256), StandardCopyOption.ATOMIC_MOVE);
            partial = null;
            kept = true;
        } catch (IOException e) {
            abandon(partial);
        }
    }

    private void abandon(@Nullable Path remains) {
        partial = null;
        failures.increment();
        if (remains != null) {
            remains.toFile().delete();
        }
    }
}
