package dev.weir.engine.file;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;

/** The folder in which files are kept, each under its SHA-256. No name from the network becomes part of a path. */
final class FileStore {
    private static final int LAYOUT_VERSION = 2;
    private static final long USUAL_STREAM_DEPTH = 1 << 20;
    private static final AtomicLong LAST_ID = new AtomicLong();

    private final Path folder;
    private final boolean takesEveryFile;
    private final long depth;
    private final Counter failures;

    FileStore(Settings settings, String key, Counters counters) {
        if (settings.number(key + ".version", LAYOUT_VERSION) != LAYOUT_VERSION) {
            throw new SettingException(settings, key + ".version", "only version 2 of the file store exists");
        }
        folder = Path.of(settings.fileName("default-log-dir", "."))
                .resolve(settings.fileName(key + ".dir", "filestore"));
        takesEveryFile = settings.flag(key + ".force-filestore", false);
        depth = settings.number(key + ".stream-depth", settings.number("stream.reassembly.depth", USUAL_STREAM_DEPTH));
        failures = counters.loss(
                "file_store.fs_errors", "files could not be stored; check the file store's folder and its free space");
    }

    boolean takesEveryFile() {
        return takesEveryFile;
    }

    StoredFile begin() {
        return new StoredFile(folder, LAST_ID.incrementAndGet(), depth, failures);
    }
}
