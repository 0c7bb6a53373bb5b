package dev.weir.cli.explain;

import dev.weir.model.ByteString;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A buffer, with the cursor and perhaps a stretch marked.
 *
 * @param mark what the stretch is, or empty if there is none
 * @param wrong the places in the stretch whose bytes are not those wanted
 */
public record Excerpt(ByteString buffer, int cursor, String mark, int markFrom, int markTo, Set<Integer> wrong) {
    private static final int BYTES_BEFORE = 16;
    private static final int MOST_BYTES = 80;
    private static final int MOST_COLUMNS = 100;

    static Excerpt unmarked(ByteString buffer, int cursor) {
        return new Excerpt(buffer, cursor, "", cursor, cursor, Set.of());
    }

    /** The first byte shown. */
    int from() {
        return Math.max(0, Math.min(markFrom, buffer.length()) - BYTES_BEFORE);
    }

    /** The end of what is shown. */
    int to() {
        int end = from();
        for (int columns = 0; end < buffer.length() && end - from() < MOST_BYTES && columns < MOST_COLUMNS; end++) {
            columns += symbol(end).length();
        }
        return end;
    }

    /** The bytes shown, in printable ASCII. */
    String text() {
        return IntStream.range(from(), to()).mapToObj(this::symbol).collect(Collectors.joining());
    }

    /** The bytes, then a line that underlines the stretch, then one that points at the cursor. */
    List<String> lines() {
        String lead = from() > 0 ? "..." : "";
        List<String> lines = new ArrayList<>();
        lines.add(buffer.length() == 0 ? "(empty)" : lead + text() + (to() < buffer.length() ? "..." : ""));
        if (markTo > markFrom) {
            StringBuilder under = new StringBuilder(" ".repeat(lead.length() + column(markFrom)));
            for (int at = markFrom; at < Math.min(markTo, to()); at++) {
                under.append((wrong.contains(at) ? "x" : "~").repeat(symbol(at).length()));
            }
            lines.add(under + " " + mark + " at byte " + markFrom);
        }
        boolean shown = cursor >= from() && cursor <= to();
        lines.add((shown ? " ".repeat(lead.length() + column(cursor)) + "^ " : "") + "cursor at byte " + cursor + " of "
                + buffer.length());
        return lines;
    }

    private int column(int place) {
        return IntStream.range(from(), place).map(at -> symbol(at).length()).sum();
    }

    private String symbol(int at) {
        int value = buffer.at(at);
        return switch (value) {
            case '\r' -> "\\r";
            case '\n' -> "\\n";
            case '\\' -> "\\\\";
            default ->
                value >= ' ' && value <= '~'
                        ? Character.toString(value)
                        : "\\x" + HexFormat.of().toHexDigits((byte) value);
        };
    }
}
