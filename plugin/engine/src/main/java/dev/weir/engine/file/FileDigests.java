package dev.weir.engine.file;

import java.security.MessageDigest;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The wanted digests of one file, worked out as its bytes pass. */
final class FileDigests {
    private final Map<FileHash, MessageDigest> running = new EnumMap<>(FileHash.class);
    private final Map<FileHash, byte[]> finished = new EnumMap<>(FileHash.class);

    void add(FileHash hash) {
        running.put(hash, hash.algorithm.start());
    }

    void update(byte[] data, int from, int to) {
        for (int i = 0; i < FileHash.count(); i++) {
            MessageDigest digest = running.get(FileHash.at(i));
            if (digest != null) {
                digest.update(data, from, to - from);
            }
        }
    }

    /** Of a file with parts missing only the SHA-256 is kept, since the file store names files by it. */
    void finish(boolean whole) {
        running.forEach((hash, digest) -> {
            if (whole || hash == FileHash.SHA256) {
                finished.put(hash, digest.digest());
            }
        });
        running.clear();
    }

    byte @Nullable [] value(FileHash hash) {
        return finished.get(hash);
    }

    @Nullable
    String hex(FileHash hash) {
        byte[] value = value(hash);
        return value == null ? null : HexFormat.of().formatHex(value);
    }
}
