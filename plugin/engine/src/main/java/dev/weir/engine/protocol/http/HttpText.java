package dev.weir.engine.protocol.http;

import dev.weir.engine.base.Bytes;
import java.util.List;

/** The character classes and small words of HTTP's syntax. */
public final class HttpText {
    /** The methods by which a request is recognised, the commonest first. */
    static final List<String> METHODS = List.of(("GET POST HEAD PUT CONNECT OPTIONS DELETE TRACE PATCH PROPFIND "
                    + "PROPPATCH MKCOL COPY MOVE LOCK UNLOCK CHECKOUT UNCHECKOUT CHECKIN UPDATE LABEL REPORT "
                    + "MKWORKSPACE MKACTIVITY MERGE INVALID VERSION-CONTROL BASELINE-CONTROL")
            .split(" "));

    static final int NOT_A_VERSION = -1;
    static final int VERSION_1_1 = 11;

    private static final boolean[] TOKEN = new boolean[256];
    private static final int LONGEST_NUMBER = 18;

    static {
        for (int c = '!'; c <= '~'; c++) {
            TOKEN[c] = "()<>@,;:\\\"/[]?={}".indexOf(c) < 0;
        }
    }

    private HttpText() {}

    static boolean isSpace(int c) {
        return c == ' ' || (c >= '\t' && c <= '\r');
    }

    static boolean isBlank(int c) {
        return c == ' ' || c == '\t';
    }

    static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    /** A hexadecimal digit's value, or -1. */
    static int hexValue(int c) {
        if (isDigit(c)) {
            return c - '0';
        }
        int lower = c | 0x20;
        return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
    }

    static int skipToken(byte[] data, int from, int to) {
        int at = from;
        while (at < to && TOKEN[data[at] & 0xFF]) {
            at++;
        }
        return at;
    }

    /** Where the first byte that is not white space stands, or {@code to}. */
    public static int skipSpace(byte[] data, int from, int to) {
        int at = from;
        while (at < to && isSpace(data[at])) {
            at++;
        }
        return at;
    }

    /** Where the body starts if these bytes start with a message's head, which may be cut short; else {@code from}. */
    public static int skipHead(byte[] data, int from, int to) {
        int wordEnd = skipToken(data, from, to);
        if (!isMethod(data, from, wordEnd) && !Bytes.startsWith(data, from, to, "HTTP/")) {
            return from;
        }
        int blankLine = findIgnoreCase(data, wordEnd, to, "\r\n\r\n");
        return blankLine < 0 ? to : blankLine + "\r\n\r\n".length();
    }

    static int skipWord(byte[] data, int from, int to) {
        int at = from;
        while (at < to && !isSpace(data[at])) {
            at++;
        }
        return at;
    }

    static int skipDigits(byte[] data, int from, int to) {
        int at = from;
        while (at < to && isDigit(data[at])) {
            at++;
        }
        return at;
    }

    /** Where the range ends without its trailing white space. */
    public static int trimEnd(byte[] data, int from, int to) {
        int end = to;
        while (end > from && isSpace(data[end - 1])) {
            end--;
        }
        return end;
    }

    /** Where the range ends without its trailing CRs and LFs. */
    static int chomp(byte[] data, int from, int to) {
        int end = to;
        while (end > from && (data[end - 1] == '\n' || data[end - 1] == '\r')) {
            end--;
        }
        return end;
    }

    /** Where the byte first stands, or {@code to}. */
    public static int find(byte[] data, int from, int to, int wanted) {
        int at = Bytes.indexOf(data, from, to, wanted);
        return at < 0 ? to : at;
    }

    /** Where the word first stands, in any case, or -1. */
    static int findIgnoreCase(byte[] data, int from, int to, String word) {
        for (int at = from; at + word.length() <= to; at++) {
            if (Bytes.startsWithIgnoreCase(data, at, to, word)) {
                return at;
            }
        }
        return -1;
    }

    /** The value of a range that holds only digits, with white space around them; otherwise -1. */
    public static long decimal(byte[] data, int from, int to) {
        int at = skipSpace(data, from, to);
        int end = trimEnd(data, at, to);
        while (end - at > 1 && data[at] == '0') {
            at++;
        }
        if (at == end || end - at > LONGEST_NUMBER || skipDigits(data, at, end) != end) {
            return -1;
        }
        long value = 0;
        for (; at < end; at++) {
            value = value * 10 + data[at] - '0';
        }
        return value;
    }

    static boolean isExactly(byte[] data, int from, int to, String word) {
        return to - from == word.length() && Bytes.startsWith(data, from, to, word);
    }

    static boolean isMethod(byte[] data, int from, int to) {
        for (int i = 0; i < METHODS.size(); i++) {
            if (isExactly(data, from, to, METHODS.get(i))) {
                return true;
            }
        }
        return false;
    }

    /** Whether bytes that the end of a packet cuts off may yet become a method. */
    static boolean beginsMethod(byte[] data, int from, int to) {
        for (String method : METHODS) {
            if (to - from <= method.length() && isExactly(data, from, to, method.substring(0, to - from))) {
                return true;
            }
        }
        return false;
    }

    /** Reads {@code HTTP/1.1} as 11, and likewise 1.0 and 0.9. */
    static int version(byte[] data, int from, int to) {
        int end = trimEnd(data, from, to);
        int number = from + "HTTP/".length();
        if (!Bytes.startsWithIgnoreCase(data, from, end, "HTTP/")) {
            return NOT_A_VERSION;
        }
        if (isExactly(data, number, end, "1.1")) {
            return VERSION_1_1;
        }
        if (isExactly(data, number, end, "1.0")) {
            return 10;
        }
        return isExactly(data, number, end, "0.9") ? 9 : NOT_A_VERSION;
    }
}
