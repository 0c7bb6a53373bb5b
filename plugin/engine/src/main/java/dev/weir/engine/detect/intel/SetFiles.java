package dev.weir.engine.detect.intel;

import dev.weir.model.Dataset;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/** Reads and writes the files of sets. */
final class SetFiles {
    private static final long DEFAULT_GROWTH = 64 << 20;
    private static final int LARGEST_REPUTATION = 0xFFFF;

    /** A file with no stated cap may fill this fraction of the heap. */
    private static final int HEAP_SHARE = 3;

    private final ValueSet set;
    private final Origin origin;
    private boolean full;

    private SetFiles(Origin origin) {
        this.origin = origin;
        long cap = origin.memoryCap();
        set = new ValueSet(origin, cap > 0 ? cap : Runtime.getRuntime().maxMemory() / HEAP_SHARE);
    }

    /** Makes a set and fills it. A file that the set is also saved to need not exist yet. */
    static ValueSet load(Origin origin, List<Problem> problems) throws DataException {
        SetFiles files = new SetFiles(origin);
        Path load = origin.load();
        Path save = origin.save();
        if (save != null) {
            (save.equals(load) ? files : new SetFiles(origin)).readSaved(save);
        }
        if (load != null && !load.equals(save)) {
            files.read(load, problems);
        }
        if (origin.memoryCap() == 0) {
            files.set.allowGrowth(DEFAULT_GROWTH);
        }
        return files.set;
    }

    /** Writes a set in order, so that a reader sees the old file or the new one and never a part. */
    static void save(ValueSet set, Path file) throws IOException {
        Path folder = Objects.requireNonNull(file.getParent());
        if (!Folders.real(folder).equals(folder)) {
            throw new FileSystemException(file.toString(), null, "its folder has been replaced by a link");
        }
        Path partial = Files.createDirectories(folder).resolve("." + UUID.randomUUID() + ".partial");
        try {
            try (FileChannel channel =
                            FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                    Writer out = new BufferedWriter(Channels.newWriter(channel, StandardCharsets.US_ASCII))) {
                keepPermissions(file, partial);
                write(set, out);
                channel.force(false);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static void keepPermissions(Path old, Path fresh) throws IOException {
        if (Files.exists(old)
                && old.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(fresh, Files.getPosixFilePermissions(old));
        }
    }

    private static void write(ValueSet set, Writer out) throws IOException {
        for (Map.Entry<BytesKey, ValueSet.Entry> entry : set.snapshot().entrySet()) {
            int reputation = entry.getValue().reputation();
            out.write(Values.format(set.type(), entry.getKey().copy()));
            out.write(reputation == 0 ? "\n" : "," + reputation + "\n");
        }
        out.flush();
    }

    /** Makes sure that saving will work, and will destroy nothing but an earlier copy of the set. */
    private void readSaved(Path file) throws DataException {
        Path existing = file.getParent();
        while (existing != null && !Files.exists(existing)) {
            existing = existing.getParent();
        }
        if (existing == null || !Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new DataException(file + " cannot be written; name a writable folder with --data-dir");
        }
        List<Problem> faults = new ArrayList<>();
        if (Files.exists(file)) {
            read(file, faults);
        }
        if (!faults.isEmpty()) {
            Problem first = faults.get(0);
            throw new DataException(first.place() + ": " + first.cause() + ", so the set will not be saved over it");
        }
    }

    private void read(Path file, List<Problem> problems) throws DataException {
        DataLines lines = new DataLines(file, problems);
        switch (origin.layout().format()) {
            case CSV -> lines.forEach(this::addRow);
            case HASHES ->
                lines.forEach(line -> add(Values.parse(origin.type(), digestOf(line)), ValueSet.Entry.PLAIN));
            case JSON, NDJSON -> new JsonEntries(origin.layout(), this::addJson).read(file, lines);
        }
        if (full) {
            String limit = origin.memoryCap() > 0 ? "the set's memcap" : "a third of the heap";
            throw new DataException(file + " needs more memory than " + limit);
        }
    }

    private static String digestOf(String line) {
        int end = 0;
        while (end < line.length() && Character.isLetterOrDigit(line.charAt(end))) {
            end++;
        }
        return line.substring(0, end);
    }

    private boolean addRow(String line) throws DataException {
        int comma = line.indexOf(',');
        if (comma < 0) {
            return add(Values.parse(origin.type(), line), ValueSet.Entry.PLAIN);
        }
        byte[] value = Values.parse(origin.type(), line.substring(0, comma).strip());
        int reputation = Values.wholeNumber(line.substring(comma + 1), LARGEST_REPUTATION, "a reputation");
        return add(value, new ValueSet.Entry(reputation, ""));
    }

    private boolean addJson(String value, String context) throws DataException {
        byte[] bytes = origin.type() == Dataset.Type.STRING
                ? value.getBytes(StandardCharsets.UTF_8)
                : Values.parse(origin.type(), value);
        return add(bytes, new ValueSet.Entry(0, context));
    }

    private boolean add(byte[] value, ValueSet.Entry entry) {
        full = set.add(BytesKey.of(value), entry) == ValueSet.Addition.FULL;
        return !full;
    }
}
