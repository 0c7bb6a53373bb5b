package dev.weir.ids.rule;

import dev.weir.model.ByteString;

/** The quoted values of rules: contents, with their hex runs and escapes, and messages. */
public final class QuotedValues {
    private static final int HEX = 16;

    private QuotedValues() {}

    /** Checks that a value is in double quotes and has something between them. */
    public static void requireQuotes(Span value) throws SyntaxException {
        if (value.at(0) != '"') {
            String first = TextFile.readable(value.text());
            boolean curly = !first.isEmpty() && "“”„‘’".indexOf(first.charAt(0)) >= 0;
            throw value.error(curly ? "these are curly quotes; use plain ones (\")" : "expected text in double quotes");
        }
        if (value.length() < 2 || value.at(value.length() - 1) != '"') {
            throw value.error("the closing quote is missing, or a ';' after it; write a ';' inside quotes as '\\;'");
        }
        if (value.length() == 2) {
            throw value.error("there is nothing between the quotes");
        }
    }

    /** Decodes a quoted content, such as {@code "GET|20|/a\;b"}. */
    public static ByteString content(Span value) throws SyntaxException {
        requireQuotes(value);
        int end = value.length() - 1;
        byte[] bytes = new byte[end];
        int count = 0;
        int at = 1;
        while (at < end) {
            char c = value.at(at++);
            if (c == '|') {
                int close = value.indexOf('|', at);
                if (close < 0) {
                    throw value.from(at - 1).error("this hex run has no closing '|'; write a bar itself as |7C|");
                }
                count = hex(value.part(at, close), bytes, count);
                at = close + 1;
            } else if (c == '"') {
                throw value.from(at - 1).error("a quote inside a content must be written as \\\" or |22|");
            } else if (c != '\\') {
                bytes[count++] = (byte) c;
            } else if (at < end) {
                bytes[count++] = escaped(value, at++);
            }
        }
        if (count == 0) {
            throw value.error("the content is empty");
        }
        return ByteString.copyOf(bytes, 0, count);
    }

    private static byte escaped(Span value, int at) throws SyntaxException {
        char c = value.at(at);
        if (c != ':' && c != ';' && c != '\\' && c != '"') {
            throw value.from(at - 1).error("only : ; \" and \\ can follow a backslash; write a backslash as |5C|");
        }
        return (byte) c;
    }

    /** Decodes hex digits, with or without blanks between them. */
    public static ByteString hex(Span digits) throws SyntaxException {
        byte[] bytes = new byte[digits.length()];
        return ByteString.copyOf(bytes, 0, hex(digits, bytes, 0));
    }

    private static int hex(Span digits, byte[] bytes, int offset) throws SyntaxException {
        int count = offset;
        int high = -1;
        for (int i = 0; i < digits.length(); i++) {
            char c = digits.at(i);
            if (c == ' ' || c == ',') {
                continue;
            }
            int digit = Character.digit(c, HEX);
            if (digit < 0) {
                throw digits.from(i).error("expected a hex digit");
            }
            if (high >= 0) {
                bytes[count++] = (byte) (high * HEX + digit);
            }
            high = high < 0 ? digit : -1;
        }
        if (high >= 0) {
            throw digits.error("this hex run has an odd number of digits");
        }
        return count;
    }

    /** Decodes a quoted message for people to read. A backslash stands for the character after it. */
    public static String message(Span value) throws SyntaxException {
        requireQuotes(value);
        String raw = value.text(1, value.length() - 1);
        StringBuilder text = new StringBuilder(raw.length());
        int at = 0;
        for (int backslash = raw.indexOf('\\'); backslash >= 0; backslash = raw.indexOf('\\', at + 1)) {
            text.append(raw, at, backslash);
            at = backslash + 1;
        }
        return TextFile.readable(
                at == 0 ? raw : text.append(raw, at, raw.length()).toString());
    }
}
