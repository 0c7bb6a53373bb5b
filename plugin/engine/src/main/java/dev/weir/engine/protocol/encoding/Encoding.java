package dev.weir.engine.protocol.encoding;

import dev.weir.engine.base.Bytes;
import org.jspecify.annotations.Nullable;

/** The content codings that can be undone. */
public enum Encoding {
    GZIP("gzip"),
    DEFLATE("deflate"),
    BROTLI("br"),
    LZMA("lzma");

    private static final Encoding[] ALL = values();

    private final String token;

    Encoding(String token) {
        this.token = token;
    }

    /** The coding that a Content-Encoding token names, with or without {@code x-}; null for any other. */
    public static @Nullable Encoding named(byte[] data, int from, int to) {
        int start = Bytes.startsWithIgnoreCase(data, from, to, "x-") ? from + 2 : from;
        for (Encoding encoding : ALL) {
            if (Bytes.equalsIgnoreCase(data, start, to, encoding.token)) {
                return encoding;
            }
        }
        return null;
    }
}
