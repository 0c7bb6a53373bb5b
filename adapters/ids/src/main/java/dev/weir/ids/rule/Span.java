package dev.weir.ids.rule;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** A part of a rule's byte text that knows its place, so that any error can point at it. It has no outer blanks. */
public final class Span {
    private static final int QUOTED_LENGTH = 40;
    private static final int HEX = 16;
    private static final int OCTAL = 8;
    private static final int DECIMAL = 10;

    private final String whole;
    private final int start;
    private final int end;

    private Span(String whole, int from, int to) {
        int first = from;
        int last = to;
        while (first < last && isBlank(whole.charAt(first))) {
            first++;
        }
        while (last > first && isBlank(whole.charAt(last - 1))) {
            last--;
        }
        this.whole = whole;
        this.start = first;
        this.end = last;
    }

    public static Span of(String byteText) {
        return new Span(byteText, 0, byteText.length());
    }

    public static boolean isBlank(char c) {
        return c <= ' ' && (c == ' ' || (c >= '\t' && c <= '\r'));
    }

    /** Where this part starts in the whole text. */
    public int start() {
        return start;
    }

    public int length() {
        return end - start;
    }

    public boolean isEmpty() {
        return start == end;
    }

    /** The char at an index, or 0 past the end. */
    public char at(int index) {
        return index >= 0 && index < end - start ? whole.charAt(start + index) : 0;
    }

    public int indexOf(char c, int from) {
        if (whole.length() - end < length()) {
            int found = whole.indexOf(c, start + from);
            return found < 0 || found >= end ? -1 : found - start;
        }
        // The library's search has no end, so each short item of a long list would search all that follows it.
        for (int at = start + from; at < end; at++) {
            if (whole.charAt(at) == c) {
                return at - start;
            }
        }
        return -1;
    }

    public boolean startsWith(String prefix) {
        return prefix.length() <= length() && whole.startsWith(prefix, start);
    }

    /** Compares without regard to case. */
    public boolean is(String word) {
        return word.length() == length() && whole.regionMatches(true, start, word, 0, word.length());
    }

    public Span part(int from, int to) {
        return new Span(whole, start + from, start + to);
    }

    public Span from(int index) {
        return new Span(whole, Math.min(start + index, end), end);
    }

    /** What comes before the first separator, or everything. */
    public Span before(char separator) {
        int at = indexOf(separator, 0);
        return at < 0 ? this : part(0, at);
    }

    /** What comes after the first separator, or nothing. */
    public Span after(char separator) {
        int at = indexOf(separator, 0);
        return from(at < 0 ? length() : at + 1);
    }

    public Span firstWord() {
        int at = start;
        while (at < end && !isBlank(whole.charAt(at))) {
            at++;
        }
        return new Span(whole, start, at);
    }

    public Span afterFirstWord() {
        return from(firstWord().length());
    }

    /** The parts between separators, empty ones included. Empty text has no parts. */
    public List<Span> split(char separator) {
        List<Span> parts = new ArrayList<>();
        for (int at = 0; !isEmpty() && at <= length(); ) {
            int next = indexOf(separator, at);
            int stop = next < 0 ? length() : next;
            parts.add(part(at, stop));
            at = stop + 1;
        }
        return parts;
    }

    /** The comma-separated arguments, of which there must be so many; {@code form} shows how they are written. */
    public List<Span> arguments(int least, int most, String form) throws SyntaxException {
        List<Span> parts = split(',');
        if (parts.size() < least || parts.size() > most) {
            throw error("expected " + form);
        }
        return parts;
    }

    /** The text between double quotes, or all of it if it has none. */
    public Span unquoted() {
        return length() >= 2 && at(0) == '"' && at(length() - 1) == '"' ? part(1, length() - 1) : this;
    }

    public String text() {
        return whole.substring(start, end);
    }

    /** A run of the text with its blanks kept. */
    public String text(int from, int to) {
        return whole.substring(start + from, start + to);
    }

    public String lower() {
        return text().toLowerCase(Locale.ROOT);
    }

    /** The text for people to read, which must not be empty. */
    public String name(String what) throws SyntaxException {
        if (isEmpty()) {
            throw error("expected " + what);
        }
        return TextFile.readable(text());
    }

    public boolean startsWithNumber() {
        char first = at(at(0) == '-' || at(0) == '+' ? 1 : 0);
        return first >= '0' && first <= '9';
    }

    /** A whole number within bounds: decimal, or hexadecimal after {@code 0x}. */
    public long number(long min, long max) throws SyntaxException {
        return bounded(min, max, false);
    }

    /** As {@link #number}, but a leading zero means octal, as in C. */
    public long cNumber(long min, long max) throws SyntaxException {
        return bounded(min, max, true);
    }

    private long bounded(long min, long max, boolean octal) throws SyntaxException {
        boolean negative = at(0) == '-';
        long size = (negative || at(0) == '+' ? from(1) : this).unsigned(octal);
        long value = negative ? -size : size;
        if (size < 0 || value < min || value > max) {
            throw error(quoted() + " is out of range: expected " + min + " to " + max);
        }
        return value;
    }

    /** An unsigned 64-bit number: decimal, hexadecimal after {@code 0x} or, if allowed, octal after a zero. */
    public long unsigned(boolean octal) throws SyntaxException {
        boolean hex = at(0) == '0' && (at(1) == 'x' || at(1) == 'X');
        int radix = octal && at(0) == '0' ? OCTAL : DECIMAL;
        try {
            return Long.parseUnsignedLong(whole, hex ? start + 2 : start, end, hex ? HEX : radix);
        } catch (NumberFormatException e) {
            throw expected("a number");
        }
    }

    /** The index of the word that this is, whatever its case. */
    public int choice(String... words) throws SyntaxException {
        for (int i = 0; i < words.length; i++) {
            if (is(words[i])) {
                return i;
            }
        }
        throw expected((words.length > 1 ? "one of " : "") + String.join(", ", words));
    }

    /** An error that names what this should have been, and the nearest of the known names. */
    public SyntaxException unknown(String what, Collection<String> known) {
        return error("unknown " + what + " " + quoted() + Spelling.suggest(text(), known));
    }

    public SyntaxException expected(String what) {
        return error("expected " + what + (isEmpty() ? "" : ", not " + quoted()));
    }

    public SyntaxException error(String cause) {
        return new SyntaxException(start, cause);
    }

    /** Says that the rule is sound, but that this engine cannot evaluate something that it needs. */
    public SyntaxException unsupported(String what) {
        return inactive(what + " is not supported yet");
    }

    /** Says why a sound rule cannot run. */
    public SyntaxException inactive(String cause) {
        return new SyntaxException(Diagnostic.Severity.INACTIVE, start, cause);
    }

    /** The text as a message shows it: readable, cut short, and in quotes. */
    public String quoted() {
        String text = TextFile.readable(text());
        return "'" + (text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text) + "'";
    }

    @Override
    public String toString() {
        return text();
    }
}
