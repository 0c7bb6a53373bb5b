package dev.weir.engine.base;

/** Finds the ends of lines and the words in them, for the protocols that are made of text. */
public final class Lines {
    private Lines() {}

    /** Where the next line starts, or -1 if this one has no line feed yet. */
    public static int next(byte[] data, int from, int to) {
        int feed = Bytes.indexOf(data, from, to, '\n');
        return feed < 0 ? -1 : feed + 1;
    }

    /** Where a line's text ends, before its LF or CRLF. */
    public static int textEnd(byte[] data, int from, int to) {
        if (to == from || data[to - 1] != '\n') {
            return to;
        }
        return to - 1 > from && data[to - 2] == '\r' ? to - 2 : to - 1;
    }

    /** Where the word that starts here ends: at a space, or at {@code to}. */
    public static int wordEnd(byte[] data, int from, int to) {
        int space = Bytes.indexOf(data, from, to, ' ');
        return space < 0 ? to : space;
    }

    public static boolean isBlank(int value) {
        return value == ' ' || value == '\t';
    }

    public static int skipBlanks(byte[] data, int from, int to) {
        int at = from;
        while (at < to && isBlank(data[at])) {
            at++;
        }
        return at;
    }

    public static int skipDigits(byte[] data, int from, int to) {
        int at = from;
        while (at < to && data[at] >= '0' && data[at] <= '9') {
            at++;
        }
        return at;
    }

    /** The number that the leading digits spell, at most {@link Integer#MAX_VALUE}; -1 if there are none. */
    public static int number(byte[] data, int from, int to) {
        int end = skipDigits(data, from, to);
        long value = 0;
        for (int at = from; at < end; at++) {
            value = Math.min(Integer.MAX_VALUE, value * 10 + data[at] - '0');
        }
        return end == from ? -1 : (int) value;
    }
}
