package dev.weir.ids.log.read;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;

/** Reads the times of the logs. One that has no zone is taken as UTC, and one that has no year gives 0. */
final class Times {
    private static final DateTimeFormatter ISO = new DateTimeFormatterBuilder()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .appendPattern("[XXX][XX]")
            .toFormatter(Locale.ROOT);
    private static final DateTimeFormatter MONTH_FIRST = DateTimeFormatter.ofPattern(
                    "MM/dd/uuuu-HH:mm:ss.SSSSSS", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private Times() {}

    static long millis(String text) {
        boolean iso = text.indexOf('T') > 0;
        if (!iso && text.indexOf('-') != "MM/dd/uuuu".length()) {
            return 0;
        }
        try {
            return (iso ? ISO : MONTH_FIRST).parse(text, Instant::from).toEpochMilli();
        } catch (DateTimeException | ArithmeticException e) {
            return 0;
        }
    }
}
