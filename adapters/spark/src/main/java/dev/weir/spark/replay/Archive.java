package dev.weir.spark.replay;

import dev.weir.capture.Captures;
import dev.weir.engine.base.Settings;
import dev.weir.engine.base.Texts;
import dev.weir.engine.pipeline.FrameBatch;
import dev.weir.engine.pipeline.PacketSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;

/** The captures of one replay, in the order of their names, on any Hadoop file system. */
record Archive(List<String> files, SerializableConfiguration hadoop) implements Serializable {
    /** Lists a file, a folder with its subfolders, or a glob. Hidden files in folders are left out. */
    static Archive list(String name, Configuration hadoop) throws IOException {
        Path pattern = new Path(name);
        FileSystem system = pattern.getFileSystem(hadoop);
        FileStatus[] matches = system.globStatus(pattern);
        Set<String> files = new TreeSet<>();
        if (matches != null) {
            collect(system, matches, files);
        }
        if (files.isEmpty()) {
            throw new IOException(name + ": there is no such file, or none in it");
        }
        return new Archive(new ArrayList<>(files), new SerializableConfiguration(hadoop));
    }

    PacketSource open(int file, Consumer<String> warnings) throws IOException {
        Path path = new Path(files.get(file));
        InputStream stream;
        try {
            stream = path.getFileSystem(hadoop.value()).open(path);
        } catch (IOException e) {
            throw new IOException(path + ": " + Texts.cause(e), e);
        }
        return Captures.open(stream, files.get(file), warnings);
    }

    /**
     * Whether one machine would stop checking checksums after the archive's first frames. Partitions are told so, or
     * each would decide by its own.
     */
    boolean hasOffloadedChecksums(Settings settings) {
        OuterPacket outer = new OuterPacket(settings);
        FrameBatch batch = new FrameBatch();
        int left = FrameBatch.MAX_FRAMES;
        boolean trusted = false;
        for (int file = 0; file < files.size() && left > 0; file++) {
            try (PacketSource source = open(file, warning -> {})) {
                for (boolean more = true; more && left > 0; left -= batch.count()) {
                    batch.clear();
                    more = source.fill(batch);
                    for (int frame = 0; frame < batch.count(); frame++) {
                        trusted = outer.decode(batch, frame).checksumTrusted;
                    }
                }
            } catch (IOException e) {
                // The task that reads this file reports it.
            }
        }
        return trusted;
    }

    private static void collect(FileSystem system, FileStatus[] entries, Set<String> files) throws IOException {
        for (FileStatus entry : entries) {
            if (entry.isDirectory()) {
                collect(
                        system,
                        system.listStatus(
                                entry.getPath(), path -> !path.getName().startsWith(".")),
                        files);
            } else {
                files.add(entry.getPath().toString());
            }
        }
    }
}
