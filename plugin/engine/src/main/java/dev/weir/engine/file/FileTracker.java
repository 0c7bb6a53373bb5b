package dev.weir.engine.file;

import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Settings;
import dev.weir.engine.base.SpareArrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens files and body windows for one protocol on one worker thread, and pools their arrays. */
public final class FileTracker {
    private static final int MOST_SPARE_BYTES = 4 << 20;

    final SpareArrays arrays = new SpareArrays(MOST_SPARE_BYTES);

    private final FileOptions options;
    private final @Nullable FileStore store;
    private final String magicFile;
    private final Counter uninspected;
    private final Counter untyped;

    public FileTracker(Settings settings, Counters counters) {
        options = new FileOptions(settings);
        String storeKey = options.storeKey();
        store = storeKey == null ? null : new FileStore(settings, storeKey, counters);
        magicFile = settings.text("magic-file").orElse("");
        uninspected = counters.loss(
                "file.uninspected_bytes", "body bytes arrived in too large a burst to inspect; set a body limit");
        untyped = counters.loss("file.untyped", "files had no type for file.magic to test; install libmagic");
    }

    /** Opens a file with the default window. */
    public TrackedFile open(ParserContext context, Transaction carrier, byte[] name) {
        return open(context, carrier, () -> name, newWindow(WindowSizes.DEFAULTS));
    }

    /**
     * Opens a file that fills, and later releases, the given window.
     *
     * @param name asked at most once, when a rule or a log first needs the name
     */
    public TrackedFile open(ParserContext context, Transaction carrier, Supplier<byte[]> name, BodyWindow window) {
        boolean typed = options.forcesMagic() || context.wants(FileRows.MAGIC);
        TrackedFile file = new TrackedFile(this, carrier, name, window, digestsFor(context), typed);
        if (store != null && store.takesEveryFile()) {
            file.store();
        }
        return file;
    }

    public BodyWindow newWindow(WindowSizes sizes) {
        return new BodyWindow(this, sizes);
    }

    void countUninspected(long bytes) {
        uninspected.add(bytes);
    }

    @Nullable
    FileStore store() {
        return store;
    }

    byte @Nullable [] typeOf(ByteView start) {
        byte[] type = Magic.describe(magicFile, start);
        if (type == null) {
            untyped.increment();
        }
        return type;
    }

    private @Nullable FileDigests digestsFor(ParserContext context) {
        FileDigests digests = null;
        for (int i = 0; i < FileHash.count(); i++) {
            FileHash hash = FileHash.at(i);
            if (options.forces(hash) || context.wants(hash.row)) {
                digests = digests == null ? new FileDigests() : digests;
                digests.add(hash);
            }
        }
        return digests;
    }
}
