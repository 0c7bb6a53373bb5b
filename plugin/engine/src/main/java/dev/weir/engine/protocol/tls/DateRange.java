package dev.weir.engine.protocol.tls;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.function.LongPredicate;

/** Reads a comparison with a date in UTC, such as {@code <2015-10} or {@code 2001<>2003-02-01T10:00}. */
final class DateRange {
    private static final String ADVICE = "expected a date such as 2015, 2015-10-22T23:59:59 or a number of seconds";
    private static final String EARLIEST = "0000-01-01T00:00:00";
    private static final int YEAR_LENGTH = 4;

    private DateRange() {}

    /** The result tests seconds since 1970. */
    static LongPredicate parse(String argument) {
        String text = argument.strip();
        int between = text.indexOf("<>");
        if (between >= 0) {
            long first = seconds(text.substring(0, between));
            long last = seconds(text.substring(between + 2));
            if (first > last) {
                throw new IllegalArgumentException("the range ends before it starts");
            }
            return time -> time >= first && time <= last;
        }
        boolean before = text.startsWith("<");
        boolean after = text.startsWith(">");
        String rest = before || after ? text.substring(1) : text;
        boolean at = rest.startsWith("=") || !(before || after);
        long bound = seconds(rest.startsWith("=") ? rest.substring(1) : rest);
        return time -> time == bound ? at : time < bound ? before : after;
    }

    private static long seconds(String written) {
        String text = written.strip().replace(' ', 'T');
        if (text.length() != YEAR_LENGTH && text.matches("\\d{1,18}")) {
            return Long.parseLong(text);
        }
        if (text.length() < YEAR_LENGTH || text.length() > EARLIEST.length()) {
            throw new IllegalArgumentException(ADVICE);
        }
        try {
            return LocalDateTime.parse(text + EARLIEST.substring(text.length())).toEpochSecond(ZoneOffset.UTC);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(ADVICE, e);
        }
    }
}
