package dev.weir.engine.file;

import dev.weir.engine.base.Digest;

/** The digests by which rules and logs know a file. */
enum FileHash {
    MD5("md5", "file.md5", Digest.MD5),
    SHA1("sha1", "file.sha1", Digest.SHA1),
    SHA256("sha256", "file.sha256", Digest.SHA256);

    private static final FileHash[] ALL = values();

    /** The name in logs and settings. */
    final String label;

    final String row;
    final Digest algorithm;

    FileHash(String label, String row, Digest algorithm) {
        this.label = label;
        this.row = row;
        this.algorithm = algorithm;
    }

    static int count() {
        return ALL.length;
    }

    static FileHash at(int index) {
        return ALL[index];
    }
}
