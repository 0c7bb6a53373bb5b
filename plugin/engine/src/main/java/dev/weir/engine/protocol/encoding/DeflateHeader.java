package dev.weir.engine.protocol.encoding;

import dev.weir.engine.base.Bytes;

/** Measures the gzip (RFC 1952) or zlib (RFC 1950) header in front of deflate data. */
final class DeflateHeader {
    static final int INCOMPLETE = -1;

    private static final int GZIP_MAGIC = 0x1F8B;
    private static final int GZIP_FIXED_LENGTH = 10;
    private static final int GZIP_FLAGS = 3;
    private static final int HAS_CHECKSUM = 2;
    private static final int HAS_EXTRA = 4;
    private static final int HAS_NAME = 8;
    private static final int HAS_COMMENT = 16;
    private static final int ZLIB_METHOD_MASK = 0x8F00;
    private static final int ZLIB_DEFLATE = 0x0800;
    private static final int ZLIB_CHECK = 31;

    private DeflateHeader() {}

    /** Where the deflate data starts, which is {@code from} if it has no header; or {@link #INCOMPLETE}. */
    static int end(byte[] data, int from, int to) {
        if (to - from < 2) {
            return INCOMPLETE;
        }
        int first = Bytes.u16(data, from);
        if (first == GZIP_MAGIC) {
            return to - from < GZIP_FIXED_LENGTH ? INCOMPLETE : gzipEnd(data, from, to);
        }
        return (first & ZLIB_METHOD_MASK) == ZLIB_DEFLATE && first % ZLIB_CHECK == 0 ? from + 2 : from;
    }

    private static int gzipEnd(byte[] data, int from, int to) {
        int flags = data[from + GZIP_FLAGS];
        int at = from + GZIP_FIXED_LENGTH;
        if ((flags & HAS_EXTRA) != 0) {
            at += 2 + (at + 2 <= to ? Bytes.u16le(data, at) : 0);
        }
        at = (flags & HAS_NAME) != 0 ? afterText(data, at, to) : at;
        at = (flags & HAS_COMMENT) != 0 ? afterText(data, at, to) : at;
        at += (flags & HAS_CHECKSUM) != 0 ? 2 : 0;
        return at <= to ? at : INCOMPLETE;
    }

    private static int afterText(byte[] data, int from, int to) {
        int nul = Bytes.indexOf(data, from, to, 0);
        return (nul < 0 ? to : nul) + 1;
    }
}
