package dev.weir.ids.rule;

import java.util.ArrayList;
import java.util.List;

/**
 * Where one rule, or one entry of a configuration file, lies in its file. It may span lines that end in a backslash.
 *
 * @param line the line, from 1, on which it starts
 */
public record RuleText(TextFile file, int offset, int length, int line) {
    private static final int CONTEXT = 60;
    /** Joining files that each have a byte-order mark leaves one in front of a rule. */
    private static final String STRAY_MARK = "\357\273\277";

    private static final String NO_BREAK_SPACE = "\302\240";
    /** Old editors end a file with this. */
    private static final char END_OF_FILE = 0x1A;

    /** Finds the entries of a file, passing over blank lines and comments. Lines end in LF, CRLF or CR. */
    public static List<RuleText> split(TextFile file) {
        String all = file.byteText(0, file.bytes().length);
        char newline = newlineOf(all);
        List<RuleText> texts = new ArrayList<>();
        int line = 1;
        for (int at = 0; at < all.length(); line++) {
            int end = lineEnd(all, at, newline);
            int start = skipBlanks(all, at, end);
            if (start < end && all.charAt(start) != '#') {
                int first = line;
                while (end < all.length() && continuation(all, at, end) >= 0) {
                    at = end + 1;
                    end = lineEnd(all, at, newline);
                    line++;
                }
                texts.add(new RuleText(file, start, end - start, first));
            }
            at = end + 1;
        }
        return texts;
    }

    private static char newlineOf(String text) {
        int feed = text.indexOf('\n');
        boolean feeds = feed >= 0 && (feed < text.length() - 1 || text.lastIndexOf('\r', feed - 2) < 0);
        return feeds ? '\n' : '\r';
    }

    private static int lineEnd(String text, int from, char newline) {
        int end = text.indexOf(newline, from);
        return end < 0 ? text.length() : end;
    }

    private static int skipBlanks(String text, int from, int to) {
        int at = from;
        while (at < to) {
            char c = text.charAt(at);
            if (Span.isBlank(c) || c == END_OF_FILE) {
                at++;
            } else if (text.startsWith(STRAY_MARK, at)) {
                at += STRAY_MARK.length();
            } else if (text.startsWith(NO_BREAK_SPACE, at)) {
                at += NO_BREAK_SPACE.length();
            } else {
                break;
            }
        }
        return at;
    }

    /** The index of the backslash that ends a line, or -1. */
    private static int continuation(String text, int from, int end) {
        int last = end - 1;
        while (last >= from && Span.isBlank(text.charAt(last))) {
            last--;
        }
        return last >= from && text.charAt(last) == '\\' ? last : -1;
    }

    /** Where a line ends in the joined text: at its backslash or, with none, after its line break. */
    private static int keptEnd(String text, int from, int end) {
        int backslash = continuation(text, from, end);
        return backslash < 0 ? Math.min(end + 1, text.length()) : backslash;
    }

    /** The entry as byte text, with its lines joined. */
    public Span joined() {
        String raw = file.byteText(offset, length);
        char newline = raw.indexOf('\n') >= 0 ? '\n' : '\r';
        if (raw.indexOf(newline) < 0) {
            return Span.of(raw);
        }
        StringBuilder joined = new StringBuilder(raw.length());
        for (int at = 0; at < raw.length(); ) {
            int end = lineEnd(raw, at, newline);
            joined.append(raw, at, keptEnd(raw, at, end));
            at = end + 1;
        }
        return Span.of(joined.toString());
    }

    public Diagnostic diagnose(SyntaxException problem) {
        return diagnose(problem.severity(), problem.position(), problem.reason());
    }

    /** Points at the line and column that an index of the {@link #joined} text came from. */
    public Diagnostic diagnose(Diagnostic.Severity severity, int position, String cause) {
        int indent = 0;
        while (indent < offset
                && file.bytes()[offset - indent - 1] != '\n'
                && file.bytes()[offset - indent - 1] != '\r') {
            indent++;
        }
        String raw = file.byteText(offset - indent, length + indent);
        char newline = raw.indexOf('\n') >= 0 ? '\n' : '\r';
        int start = 0;
        int left = position + indent;
        int number = line;
        int end = lineEnd(raw, 0, newline);
        while (end < raw.length() - 1 && left >= keptEnd(raw, start, end) - start) {
            left -= keptEnd(raw, start, end) - start;
            start = end + 1;
            end = lineEnd(raw, start, newline);
            number++;
        }
        int place = Math.min(start + left, end);
        String before = TextFile.readable(raw.substring(start, place));
        String after = TextFile.readable(raw.substring(place, end)).stripTrailing();
        return new Diagnostic(
                severity,
                file.name(),
                number,
                before.codePointCount(0, before.length()) + 1,
                severity == Diagnostic.Severity.ERROR && raw.contains(NO_BREAK_SPACE)
                        ? cause + " (the text has no-break spaces, which look like spaces but are not)"
                        : cause,
                before.length() > CONTEXT ? "..." + before.substring(before.length() - CONTEXT) : before,
                after.length() > CONTEXT ? after.substring(0, CONTEXT) + "..." : after);
    }
}
