package dev.weir.ids.log.sink;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Clock;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file whose name may hold the date. A record that only partly fits on the disk is taken back. */
final class FileDestination implements Destination {
    private static final long CHECK_MILLIS = 1000;

    private final Path folder;
    private final String pattern;
    private final Options options;
    private final Clock clock;
    private final Consumer<String> warnings;
    private Path path;
    private @Nullable FileChannel channel;
    private boolean openedBefore;
    private long rotateAt;
    private long checkedAt;
    private boolean full;

    /** How a file is opened. With no permissions, the process's umask decides; a size limit of 0 is none. */
    record Options(
            boolean append, Rotation rotation, long sizeLimit, Set<PosixFilePermission> permissions, Framing framing) {}

    FileDestination(Path folder, String pattern, Options options, Clock clock, Consumer<String> warnings) {
        this.warnings = warnings;
        this.folder = folder;
        this.pattern = pattern;
        this.options = options;
        this.clock = clock;
        this.path = folder.resolve(pattern);
    }

    @Override
    public String name() {
        return folder.resolve(pattern).toString();
    }

    /** Whether the name is that of a pipe or a device, which may block whoever opens or writes it. */
    boolean isSpecial() {
        return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
    }

    @Override
    public void open() throws IOException {
        if (pattern.indexOf('%') >= 0) {
            path = folder.resolve(DatedName.expand(pattern, ZonedDateTime.now(clock)));
            if (Files.isDirectory(folder)) {
                Files.createDirectories(path.toAbsolutePath().getParent());
            }
        }
        FileChannel opened = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        channel = opened;
        if (Files.isRegularFile(path)) {
            if (!options.append() && !openedBefore) {
                opened.truncate(0);
            } else if (!openedBefore && Files.isReadable(path)) {
                removeUnfinishedRecord(opened);
            }
            if (!options.permissions().isEmpty()) {
                Files.setPosixFilePermissions(path, options.permissions());
            }
        }
        openedBefore = true;
        checkedAt = clock.millis();
        rotateAt = options.rotation().next(clock);
    }

    private void removeUnfinishedRecord(FileChannel file) throws IOException {
        try (FileChannel reader = FileChannel.open(path)) {
            long size = reader.size();
            long whole = options.framing().wholeLength(reader);
            // If the file has grown meanwhile, another process is in the middle of that record.
            if (whole < size && file.size() == size) {
                file.truncate(whole);
                warnings.accept(path + ": removed " + (size - whole)
                        + " bytes of a record that an earlier run left unfinished");
            }
        }
    }

    @Override
    public void send(RecordBlock block) throws IOException {
        FileChannel file = Objects.requireNonNull(channel);
        int from = block.start(block.sent());
        ByteBuffer rest = ByteBuffer.wrap(block.data(), from, block.length() - from);
        try {
            while (rest.hasRemaining()) {
                file.write(rest);
                block.markSentUpTo(rest.position());
            }
            full = options.sizeLimit() > 0 && file.size() >= options.sizeLimit() && Files.isRegularFile(path);
        } catch (IOException e) {
            int half = rest.position() - block.start(block.sent());
            if (half > 0 && Files.isRegularFile(path)) {
                file.truncate(Math.max(0, file.size() - half));
            }
            throw e;
        }
    }

    /** True when it is time to rotate, or when the file has gone: writes to a deleted file succeed, and are lost. */
    @Override
    public boolean isStale() {
        long now = clock.millis();
        if (now >= rotateAt || full) {
            return true;
        }
        if (Math.abs(now - checkedAt) < CHECK_MILLIS) {
            return false;
        }
        checkedAt = now;
        return Files.notExists(path);
    }

    @Override
    public void close() throws IOException {
        Objects.requireNonNull(channel).close();
        // A full file keeps growing until the clock gives it, or the next one, a name that is free.
        Path retired = Path.of(path + "." + clock.instant().getEpochSecond());
        if (full && pattern.indexOf('%') < 0 && Files.notExists(retired)) {
            Files.move(path, retired);
        }
        full = false;
    }
}
