package dev.weir.automata.syntax;

import java.nio.charset.StandardCharsets;

/** A place in a pattern's text, with the flags that are in force there. */
final class PatternCursor {
    /** What {@link #peek} gives past the last byte. */
    static final int END = -1;

    /** What {@link #number} gives where there is no digit. */
    static final int NO_NUMBER = -1;

    /** Numbers stop growing here, past every limit and short of overflow. */
    private static final int HUGE_NUMBER = 1 << 24;

    private static final int NEXT_LINE = 0x85;

    private final byte[] text;
    int position;
    int flags;

    /** Whether the place is between {@code \Q} and {@code \E}. */
    boolean quoting;

    PatternCursor(byte[] text, int flags) {
        this.text = text;
        this.flags = flags;
    }

    boolean has(PatternFlag flag) {
        return (flags & flag.bit()) != 0;
    }

    int peek() {
        return position < text.length ? text[position] & 0xFF : END;
    }

    int peek(int ahead) {
        return position + ahead < text.length ? text[position + ahead] & 0xFF : END;
    }

    int take() {
        return position < text.length ? text[position++] & 0xFF : END;
    }

    boolean accept(char expected) {
        if (peek() != expected) {
            return false;
        }
        position++;
        return true;
    }

    boolean accept(String expected) {
        for (int i = 0; i < expected.length(); i++) {
            if (peek(i) != expected.charAt(i)) {
                return false;
            }
        }
        position += expected.length();
        return true;
    }

    void expect(char expected) throws PatternException {
        if (!accept(expected)) {
            throw error("expected '" + expected + "'");
        }
    }

    boolean isDigit(int ahead) {
        return peek(ahead) >= '0' && peek(ahead) <= '9';
    }

    /** Reads up to {@code maxDigits} digits, or gives {@link #NO_NUMBER}. */
    int number(int radix, int maxDigits) {
        int value = NO_NUMBER;
        for (int digits = 0; digits < maxDigits && Character.digit(peek(), radix) >= 0; digits++) {
            value = Math.min(Math.max(value, 0) * radix + Character.digit(take(), radix), HUGE_NUMBER);
        }
        return value;
    }

    int decimal() {
        return number(10, Integer.MAX_VALUE);
    }

    /** Reads letters, digits and underscores, perhaps none. */
    String word() {
        int start = position;
        while (peek() != END && ByteSet.WORD.contains(peek())) {
            position++;
        }
        return new String(text, start, position - start, StandardCharsets.US_ASCII);
    }

    /** Steps over one {@code \Q} or {@code \E}, if that is next. */
    boolean skipQuoteMark() {
        if (peek() != '\\' || !(peek(1) == 'E' || (peek(1) == 'Q' && !quoting))) {
            return false;
        }
        quoting = peek(1) == 'Q';
        position += 2;
        return true;
    }

    /** Steps over what means nothing outside a class: quote marks, comments, and white space when extended. */
    void skipIgnored() throws PatternException {
        while (skipQuoteMark() || (!quoting && skipComment())) {
            // The condition does the work.
        }
    }

    private boolean skipComment() throws PatternException {
        int next = peek();
        if (next == '(' && accept("(?#")) {
            if (!skipPast(')')) {
                throw error("missing ')' after a comment");
            }
            return true;
        }
        if (next == END || !has(PatternFlag.EXTENDED)) {
            return false;
        }
        if (next == '#') {
            skipPast('\n');
            return true;
        }
        boolean blank = ByteSet.SPACE.contains(next) || next == NEXT_LINE;
        position += blank ? 1 : 0;
        return blank;
    }

    private boolean skipPast(char last) {
        int next = take();
        while (next != last && next != END) {
            next = take();
        }
        return next == last;
    }

    PatternException error(String cause) {
        return new PatternException(cause, position);
    }
}
