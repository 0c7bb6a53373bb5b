package dev.weir.capture;

import dev.weir.engine.base.Texts;
import dev.weir.engine.pipeline.FrameBatch;
import dev.weir.engine.pipeline.PacketSource;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The captures of one folder as a single source. A bad file costs a warning, and the next one is read. */
final class CaptureFolder implements PacketSource {
    private record Entry(Path path, FileTime modified, long size) {}

    private final Consumer<String> warnings;
    private final Iterator<Entry> waiting;
    private final long size;
    private @Nullable CaptureFile current;
    private long bytesBeforeCurrent;
    private volatile long position;

    CaptureFolder(Path folder, Consumer<String> warnings) throws IOException {
        this(list(folder, warnings), folder + ": the folder", warnings);
    }

    /** Files in the order given. */
    static CaptureFolder of(List<Path> files, Consumer<String> warnings) throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (Path file : files) {
            entries.add(new Entry(file, Files.getLastModifiedTime(file), Files.size(file)));
        }
        return new CaptureFolder(entries, "the list", warnings);
    }

    private CaptureFolder(List<Entry> entries, String name, Consumer<String> warnings) throws IOException {
        this.warnings = warnings;
        this.size = entries.stream().mapToLong(Entry::size).sum();
        this.waiting = entries.iterator();
        openNext();
        if (current == null) {
            throw new IOException(name + " holds no readable capture");
        }
    }

    private static List<Entry> list(Path folder, Consumer<String> warnings) throws IOException {
        List<Entry> entries = new ArrayList<>();
        try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder)) {
            for (Path path : paths) {
                try {
                    BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
                    if (file.isRegularFile()) {
                        entries.add(new Entry(path, file.lastModifiedTime(), file.size()));
                    } else {
                        warnings.accept(path + ": not a plain file; skipped");
                    }
                } catch (IOException e) {
                    warnings.accept(Texts.describe(e) + "; skipped");
                }
            }
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
        entries.sort(Comparator.comparing(Entry::modified).thenComparing(Entry::path));
        return entries;
    }

    private void openNext() {
        current = null;
        while (current == null && waiting.hasNext()) {
            Entry entry = waiting.next();
            try {
                current = CaptureFile.open(entry.path(), warnings);
            } catch (IOException e) {
                warnings.accept(Texts.describe(e) + "; skipped");
                bytesBeforeCurrent += entry.size();
            }
        }
    }

    @Override
    public boolean fill(FrameBatch batch) throws IOException {
        CaptureFile file = current;
        if (file == null) {
            return false;
        }
        if (fillFrom(file, batch)) {
            position = bytesBeforeCurrent + file.position();
            return true;
        }
        file.close();
        bytesBeforeCurrent += file.size();
        openNext();
        position = bytesBeforeCurrent;
        return current != null;
    }

    private boolean fillFrom(CaptureFile file, FrameBatch batch) {
        try {
            return file.fill(batch);
        } catch (IOException e) {
            warnings.accept(Texts.describe(e) + "; skipped");
            return false;
        }
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public void close() throws IOException {
        if (current != null) {
            current.close();
        }
    }
}
