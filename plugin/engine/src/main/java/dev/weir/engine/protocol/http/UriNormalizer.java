package dev.weir.engine.protocol.http;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;

/** Rewrites a path and query the way that a server would understand them. Each step shortens its bytes in place. */
final class UriNormalizer {
    private static final int ESCAPE_LENGTH = 3;
    private static final int WIDE_ESCAPE_LENGTH = 6;

    private final UriOptions options;

    UriNormalizer(UriOptions options) {
        this.options = options;
    }

    /** Whether normalising is sure to change nothing, as with most URIs. */
    boolean leavesAlone(byte[] data, int from, int to) {
        int at = from;
        int previous = '/';
        for (; at < to && data[at] != '?'; at++) {
            int c = data[at];
            if (c <= 0 || c == '%' || c == '\\' || (previous == '/' && (c == '.' || (c == '/' && at > from)))) {
                return false;
            }
            previous = c;
        }
        return options.changesOnlyEscapes() && Bytes.indexOf(data, at, to, '%') < 0;
    }

    /** Appends the path, query and fragment. Returns whether they were encoded twice and decoded twice. */
    boolean append(byte[] data, int from, int to, ByteBuilder out) {
        int pathEnd = pathEnd(data, from, to);
        boolean twice = appendPath(data, from, pathEnd, out);
        int start = out.length();
        out.append(data, pathEnd, to);
        decodeEscapes(out, start, false);
        return (options.decodesQueryTwice() && decodeEscapes(out, start, false)) || twice;
    }

    static int pathEnd(byte[] data, int from, int to) {
        return HttpText.find(data, from, HttpText.find(data, from, to, '?'), '#');
    }

    boolean appendPath(byte[] data, int from, int to, ByteBuilder out) {
        int start = out.length();
        out.append(data, from, to);
        decodeEscapes(out, start, true);
        boolean twice = options.decodesPathTwice() && decodeEscapes(out, start, true);
        tidySeparators(out, start);
        if (options.fitsUtf8()) {
            out.setLength(Utf8Path.fit(out.data(), start, out.length(), options.replacement()));
        }
        out.setLength(removeDotSegments(out.data(), start, out.length()));
        return twice;
    }

    /** Returns whether there was any escape to decode. */
    private boolean decodeEscapes(ByteBuilder text, int start, boolean inPath) {
        byte[] data = text.data();
        int end = text.length();
        int written = start;
        boolean decoded = false;
        int at = start;
        while (at < end) {
            int length = data[at] == '%' ? escapeLength(data, at, end, inPath) : 1;
            int c = length == 1 ? data[at] : escapedByte(data, at, length);
            if (inPath && c == 0 && (length == 1 ? options.rawNulEnds() : options.encodedNulEnds())) {
                break;
            }
            decoded |= length > 1;
            data[written++] = (byte) (length == 1 && c == '+' && !inPath && options.plusIsSpace() ? ' ' : c);
            at += length;
        }
        text.setLength(written);
        return decoded;
    }

    /** How many bytes the escape at a percent sign has; 1 if it is to stay as it is. */
    private int escapeLength(byte[] data, int at, int end, boolean inPath) {
        if (at + WIDE_ESCAPE_LENGTH <= end && options.decodesWide() && Bytes.lower(data[at + 1]) == 'u') {
            return hex(data, at + 2, at + WIDE_ESCAPE_LENGTH) < 0 ? 1 : WIDE_ESCAPE_LENGTH;
        }
        int value = at + ESCAPE_LENGTH <= end ? hex(data, at + 1, at + ESCAPE_LENGTH) : -1;
        boolean separator = value == '/' || (value == '\\' && options.backslashSeparates());
        return value < 0 || (inPath && separator && !options.decodesSeparators()) ? 1 : ESCAPE_LENGTH;
    }

    private int escapedByte(byte[] data, int at, int length) {
        return length == ESCAPE_LENGTH
                ? hex(data, at + 1, at + length)
                : BestFit.of(hex(data, at + 2, at + length), options.replacement());
    }

    private static int hex(byte[] data, int from, int to) {
        int value = 0;
        for (int at = from; at < to; at++) {
            int digit = HttpText.hexValue(data[at]);
            if (digit < 0) {
                return -1;
            }
            value = value << 4 | digit;
        }
        return value;
    }

    private void tidySeparators(ByteBuilder path, int start) {
        byte[] data = path.data();
        int written = start;
        for (int at = start; at < path.length(); at++) {
            int c = data[at] == '\\' && options.backslashSeparates() ? '/' : data[at];
            if (c != '/' || !options.compressesSeparators() || written == start || data[written - 1] != '/') {
                data[written++] = (byte) (options.lowersPath() ? Bytes.lower(c) : c);
            }
        }
        path.setLength(written);
    }

    /** As RFC 3986 section 5.2.4, except that a path which ends in a dot segment also loses its last slash. */
    private static int removeDotSegments(byte[] data, int from, int to) {
        int written = from;
        int at = from;
        while (at < to) {
            boolean rooted = data[at] == '/';
            int name = rooted ? at + 1 : at;
            int end = HttpText.find(data, name, to, '/');
            boolean parent = HttpText.isExactly(data, name, end, "..");
            if (parent || HttpText.isExactly(data, name, end, ".")) {
                written = parent ? lastSlash(data, from, written) : written;
                at = !rooted || end + 1 == to ? end + 1 : end;
            } else {
                System.arraycopy(data, at, data, written, end - at);
                written += end - at;
                at = end;
            }
        }
        return written;
    }

    private static int lastSlash(byte[] data, int from, int to) {
        int at = Math.max(from, to - 1);
        while (at > from && data[at] != '/') {
            at--;
        }
        return at;
    }
}
