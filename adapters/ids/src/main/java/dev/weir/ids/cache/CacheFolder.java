package dev.weir.ids.cache;

import dev.weir.engine.base.Settings;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** The folder of cache entries: checked when read, replaced atomically when written, and bounded in size. */
public final class CacheFolder {
    private static final long DEFAULT_MAX_BYTES = 256L << 20;
    private static final int MAX_ENTRIES = 200;
    private static final Path OWN_PROCESS = Path.of("/proc/self");

    private final Path folder;
    private final long maxBytes;

    CacheFolder(Path folder, long maxBytes) {
        this.folder = folder;
        this.maxBytes = maxBytes;
    }

    /** The folder that the settings name, or else the user's own; null if the cache is turned off. */
    public static @Nullable CacheFolder of(Settings settings) {
        if (!settings.flag("detect.rule-cache.enabled", true)) {
            return null;
        }
        String base = System.getenv("XDG_CACHE_HOME");
        if (base == null || base.isEmpty()) {
            base = Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")) + "/.cache";
        }
        Path folder = Path.of(settings.fileName("detect.rule-cache.path", base + "/weir/rules"));
        // A user with no home folder has "?" for one.
        return folder.startsWith("?")
                ? null
                : new CacheFolder(folder, settings.number("detect.rule-cache.max-size", DEFAULT_MAX_BYTES));
    }

    public Path path() {
        return folder;
    }

    /** The entry's bytes, or null if it is missing, damaged, or could have been written by someone else. */
    @Nullable
    ByteBuffer read(CacheKey key) {
        Path file = folder.resolve(key.name());
        try {
            if (!isOwn(file) || Files.size(file) > maxBytes) {
                return null;
            }
            ByteBuffer stored = ByteBuffer.wrap(Files.readAllBytes(file));
            if (stored.remaining() < Integer.BYTES || stored.getInt() != checksum(key, stored)) {
                return null;
            }
            touch(file);
            return stored;
        } catch (IOException missingOrUnreadable) {
            return null;
        }
    }

    /** The entry of this build whose rule text is nearest in length, which is most likely the one before an edit. */
    @Nullable
    ByteBuffer readNearest(CacheKey key) {
        CacheKey nearest = null;
        for (File file : entriesNewestFirst()) {
            CacheKey other = CacheKey.parse(file.getName());
            if (other != null
                    && other.build().equals(key.build())
                    && (nearest == null || distance(other, key) < distance(nearest, key))) {
                nearest = other;
            }
        }
        return nearest == null ? null : read(nearest);
    }

    void write(CacheKey key, ByteBuffer entry) throws IOException {
        Files.createDirectories(folder);
        // A temporary file is closed to other users.
        Path partial = Files.createTempFile(folder, "partial-0-", "");
        try {
            try (FileChannel out = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                ByteBuffer[] parts = {ByteBuffer.allocate(Integer.BYTES).putInt(0, checksum(key, entry)), entry};
                while (entry.hasRemaining()) {
                    out.write(parts);
                }
            }
            Files.move(partial, folder.resolve(key.name()), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
        evict();
    }

    private void evict() throws IOException {
        long bytes = 0;
        int count = 0;
        for (File file : entriesNewestFirst()) {
            bytes += file.length();
            if (++count > MAX_ENTRIES || bytes > maxBytes) {
                Files.deleteIfExists(file.toPath());
            }
        }
    }

    /** Files that are not named as entries are not ours to read or remove. */
    private List<File> entriesNewestFirst() {
        Map<File, Long> dates = new HashMap<>();
        for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
            if (CacheKey.parse(file.getName()) != null) {
                dates.put(file, file.lastModified());
            }
        }
        return dates.entrySet().stream()
                .sorted(Map.Entry.<File, Long>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static long distance(CacheKey one, CacheKey other) {
        return Math.abs(one.length() - other.length());
    }

    private static void touch(Path file) {
        try {
            Files.setLastModifiedTime(file, FileTime.fromMillis(System.currentTimeMillis()));
        } catch (IOException readOnly) {
            // Nothing is evicted from a folder that cannot be written, so its dates do not matter.
        }
    }

    private static boolean isOwn(Path file) throws IOException {
        if (!file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            return true;
        }
        Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(file);
        Path ours = Files.exists(OWN_PROCESS) ? OWN_PROCESS : Path.of(System.getProperty("user.home"));
        return !permissions.contains(PosixFilePermission.OTHERS_WRITE)
                && !permissions.contains(PosixFilePermission.GROUP_WRITE)
                && Files.getAttribute(file, "unix:uid").equals(Files.getAttribute(ours, "unix:uid"));
    }

    /** It covers the key too, so that an entry under another's name is seen to be wrong. */
    private static int checksum(CacheKey key, ByteBuffer entry) {
        CRC32C sum = new CRC32C();
        sum.update(key.name().getBytes(StandardCharsets.UTF_8));
        sum.update(entry.duplicate());
        return (int) sum.getValue();
    }
}
