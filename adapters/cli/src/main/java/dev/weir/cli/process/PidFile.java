package dev.weir.cli.process;

import com.google.common.primitives.Longs;
import dev.weir.cli.base.CommandFailure;
import dev.weir.engine.base.Texts;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;

/** A file that holds this process's id while it runs. */
public final class PidFile implements AutoCloseable {
    private static final int LONGEST = 32;
    /** A process's start is known only to about a second. */
    private static final Duration START_SLACK = Duration.ofSeconds(2);

    private final Path path;

    private PidFile(Path path) {
        this.path = path;
    }

    /** Writes the file. One that an ended process left behind is replaced; one of a running process is an error. */
    public static PidFile write(Path path) {
        try {
            if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
                removeStale(path);
            }
            Files.writeString(path, ProcessHandle.current().pid() + "\n", StandardOpenOption.CREATE_NEW);
            return new PidFile(path);
        } catch (IOException e) {
            throw CommandFailure.failed(
                    path + ": cannot write the pid file: " + Texts.cause(e) + "; name another with --pidfile");
        }
    }

    @Override
    public void close() {
        try {
            Files.deleteIfExists(path);
        } catch (IOException notOurs) {
            // After root was given up, the folder may be closed to us. The next start sees that the file is stale.
        }
    }

    private static void removeStale(Path path) throws IOException {
        if (!Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS) || Files.size(path) > LONGEST) {
            throw new IOException("something else has that name");
        }
        Long pid = Longs.tryParse(
                Files.readString(path, StandardCharsets.ISO_8859_1).strip());
        if (pid == null && Files.size(path) > 0) {
            throw new IOException("something else has that name");
        }
        Instant written = Files.getLastModifiedTime(path).toInstant().plus(START_SLACK);
        // A process that started after the file was written has merely been given the same number.
        if (pid != null
                && pid != ProcessHandle.current().pid()
                && ProcessHandle.of(pid)
                        .flatMap(process -> process.info().startInstant())
                        .filter(written::isAfter)
                        .isPresent()) {
            throw CommandFailure.failed(path + ": process " + pid + " is still running; stop it, or use --pidfile");
        }
        Files.delete(path);
    }
}
