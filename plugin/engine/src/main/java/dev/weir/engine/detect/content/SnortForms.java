package dev.weir.engine.detect.content;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Bytes;

/** Rewrites HTTP's raw buffers the way that Snort's stock HTTP inspector does. Each step works in place. */
final class SnortForms {
    private static final int HEX = 16;
    private static final int ESCAPE_LENGTH = 3;
    private static final int TAIL_BITS = 6;
    private static final int TAIL_MASK = 0x3F;

    private SnortForms() {}

    /** The whole URI: its escapes decoded, {@code \} as {@code /}, {@code +} as a space, and its path simplified. */
    static boolean uri(ByteView in, ByteBuilder out) {
        byte[] data = in.data();
        if (isPlain(in)) {
            return false;
        }
        int path = pathStart(data, in.from(), in.to());
        int pathEnd = path;
        while (pathEnd < in.to() && data[pathEnd] != '?' && data[pathEnd] != '#') {
            pathEnd++;
        }
        out.append(data, in.from(), path);
        int start = out.length();
        appendComponent(data, path, pathEnd, out);
        if (path < pathEnd && data[path] == '/') {
            simplifyPath(out, start);
        }
        appendComponent(data, pathEnd, in.to(), out);
        return true;
    }

    static boolean escapes(ByteView in, ByteBuilder out) {
        if (Bytes.indexOf(in.data(), in.from(), in.to(), '%') < 0) {
            return false;
        }
        appendDecoded(in.data(), in.from(), in.to(), out);
        return true;
    }

    static boolean stripCookies(ByteView in, ByteBuilder out) {
        byte[] data = in.data();
        int start = in.from();
        while (start < in.to()) {
            int newline = Bytes.indexOf(data, start, in.to(), '\n');
            int end = newline < 0 ? in.to() : newline + 1;
            if (!Bytes.startsWithIgnoreCase(data, start, end, "cookie:")
                    && !Bytes.startsWithIgnoreCase(data, start, end, "set-cookie:")) {
                out.append(data, start, end);
            }
            start = end;
        }
        return true;
    }

    static boolean trimLineEnds(ByteView in, ByteBuilder out) {
        int end = in.to();
        while (end > in.from() && (in.data()[end - 1] == '\n' || in.data()[end - 1] == '\r')) {
            end--;
        }
        out.append(in.data(), in.from(), end);
        return true;
    }

    private static boolean isPlain(ByteView uri) {
        int previous = 0;
        for (int at = uri.from(); at < uri.to(); at++) {
            int c = uri.data()[at];
            if (c == '%' || c == '+' || c == '\\' || (previous == '/' && (c == '/' || c == '.'))) {
                return false;
            }
            previous = c;
        }
        return true;
    }

    /** After the scheme and the authority, if there are any. */
    private static int pathStart(byte[] data, int from, int to) {
        int slash = Bytes.indexOf(data, from, to, '/');
        if (slash <= from || !Bytes.startsWith(data, slash - 1, to, "://")) {
            return from;
        }
        int at = slash + 2;
        while (at < to && data[at] != '/' && data[at] != '?' && data[at] != '#') {
            at++;
        }
        return at;
    }

    private static void appendComponent(byte[] data, int from, int to, ByteBuilder out) {
        int start = out.length();
        appendDecoded(data, from, to, out);
        byte[] text = out.data();
        for (int at = start; at < out.length(); at++) {
            text[at] = text[at] == '\\' ? (byte) '/' : text[at] == '+' ? (byte) ' ' : text[at];
        }
    }

    /** Twice, as IIS does. */
    private static void appendDecoded(byte[] data, int from, int to, ByteBuilder out) {
        int start = out.length();
        out.append(data, from, to);
        decode(out, start, true);
        decode(out, start, false);
    }

    /** The first pass also reads {@code %%} as {@code %}, and an escaped UTF-8 sequence as one byte. */
    private static void decode(ByteBuilder text, int start, boolean firstPass) {
        byte[] data = text.data();
        int end = text.length();
        int written = start;
        int at = start;
        while (at < end) {
            int value = escaped(data, at, end);
            if (value < 0) {
                data[written++] = data[at];
                at += firstPass && data[at] == '%' && at + 1 < end && data[at + 1] == '%' ? 2 : 1;
                continue;
            }
            int tails = firstPass ? tailsOf(value, data, at, end) : 0;
            for (int i = 1; i <= tails; i++) {
                value = value << TAIL_BITS | (escaped(data, at + i * ESCAPE_LENGTH, end) & TAIL_MASK);
            }
            int point = tails == 0 ? value : value & (tails == 1 ? 0x7FF : 0xFFFF);
            data[written++] = (byte) Math.min(point, 0xFF);
            at += (1 + tails) * ESCAPE_LENGTH;
        }
        text.setLength(written);
    }

    /** How many escapes continue the UTF-8 sequence that this one starts; 0 if it starts none. */
    private static int tailsOf(int lead, byte[] data, int at, int end) {
        int tails = (lead & 0xE0) == 0xC0 ? 1 : (lead & 0xF0) == 0xE0 ? 2 : 0;
        for (int i = 1; i <= tails; i++) {
            if ((escaped(data, at + i * ESCAPE_LENGTH, end) & 0xC0) != 0x80) {
                return 0;
            }
        }
        return tails;
    }

    /** The byte that an escape here stands for, or -1. */
    private static int escaped(byte[] data, int at, int end) {
        if (at + ESCAPE_LENGTH > end || data[at] != '%') {
            return -1;
        }
        int high = Character.digit(data[at + 1], HEX);
        int low = Character.digit(data[at + 2], HEX);
        return high < 0 || low < 0 ? -1 : high * HEX + low;
    }

    /** Drops repeated slashes and {@code ./}, and resolves {@code ../}. One that climbs above the root stays. */
    private static void simplifyPath(ByteBuilder path, int start) {
        byte[] data = path.data();
        int end = path.length();
        int written = start + 1;
        int name = written;
        while (name < end) {
            int slash = Bytes.indexOf(data, name, end, '/');
            int length = (slash < 0 ? end : slash) - name;
            boolean parent = length == 2 && data[name] == '.' && data[name + 1] == '.';
            boolean afterParent = written - start >= 4 && Bytes.startsWith(data, written - 4, written, "/../");
            if (parent && written > start + 1 && !afterParent) {
                do {
                    written--;
                } while (data[written - 1] != '/');
            } else if (length > 1 || (length == 1 && data[name] != '.')) {
                int kept = slash < 0 ? length : length + 1;
                System.arraycopy(data, name, data, written, kept);
                written += kept;
            }
            name += length + 1;
        }
        path.setLength(written);
    }
}
