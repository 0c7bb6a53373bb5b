package dev.weir.capture;

import dev.weir.engine.pipeline.PacketSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Opens captures. The format and any compression are told by the first bytes, never by the name. Failures and warnings
 * are single lines that name the file.
 */
public final class Captures {
    private Captures() {}

    /** Opens a file, a named pipe, or a folder whose files are read in order of modification time, then name. */
    public static PacketSource open(Path path, Consumer<String> warnings) throws IOException {
        return Files.isDirectory(path) ? new CaptureFolder(path, warnings) : CaptureFile.open(path, warnings);
    }

    /** Opens several files as one source, in the order given. */
    public static PacketSource open(List<Path> files, Consumer<String> warnings) throws IOException {
        return files.size() == 1 ? open(files.get(0), warnings) : CaptureFolder.of(files, warnings);
    }

    /** Reads a stream of unknown length, such as standard input. Closing the source closes the stream. */
    public static PacketSource open(InputStream stream, String name, Consumer<String> warnings) throws IOException {
        return CaptureFile.open(stream, name, CaptureFile.UNKNOWN_SIZE, warnings);
    }
}
