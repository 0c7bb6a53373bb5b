package dev.weir.model;

/** A rewriting of a whole buffer before it is inspected. */
public sealed interface Transform {
    /** The transforms that take no argument. */
    enum Plain implements Transform {
        /** Keeps only the first byte of each run of white space. */
        COMPRESS_WHITESPACE,
        STRIP_WHITESPACE,
        /** Removes the lines that start with a colon. */
        STRIP_PSEUDO_HEADERS,
        /** The raw digest, not its hex form; likewise the next two. */
        TO_MD5,
        TO_SHA1,
        TO_SHA256,
        /** Puts a dot in front. */
        DOTPREFIX,
        /** Decodes {@code %HH}, and {@code +} as a space. */
        URL_DECODE,
        TO_LOWERCASE,
        TO_UPPERCASE,
        /** Lowers each line up to its first colon. */
        HEADER_LOWERCASE,
        /** The registrable domain of a host name, by the public suffix list. */
        DOMAIN,
        /** A URI with its escapes decoded twice, its {@code \} and {@code +} replaced, and its path simplified. */
        SNORT_URI,
        /** Decodes {@code %HH} twice, and escaped UTF-8, as Snort does in headers and bodies. */
        SNORT_ESCAPES,
        /** Removes the lines of the Cookie and Set-Cookie headers. */
        STRIP_COOKIES,
        /** Removes the line breaks at the end. */
        TRIM_LINE_ENDS,
        /** The public suffix of a host name. */
        TLD
    }

    /** Exclusive-or with a key that repeats. */
    record Xor(ByteString key) implements Transform {}

    /** The first group of a regex's first match. With no match, the buffer stays as it is. */
    record Capture(RegexText regex) implements Transform {}

    /**
     * Decodes base64. If nothing can be decoded, the buffer stays as it is.
     *
     * @param length how many bytes to decode, or 0 for all
     */
    record FromBase64(int offset, int length, Base64Mode mode) implements Transform {}

    /** Decompresses at most {@code maxSize} bytes of a gzip stream, or else of a zlib one. */
    record Inflate(boolean gzip, int maxSize) implements Transform {}

    /** What a byte outside the base64 alphabet does. */
    enum Base64Mode {
        /** It ends the data. */
        RFC4648,
        /** It is skipped. */
        RFC2045,
        /** It fails the decoding. */
        STRICT
    }
}
