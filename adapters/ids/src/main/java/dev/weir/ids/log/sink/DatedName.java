package dev.weir.ids.log.sink;

import java.time.ZonedDateTime;
import java.util.Locale;

/** Fills in the strftime fields of a file name. A field that it does not know stays as written. */
final class DatedName {
    /** The fields that mean the same to {@link java.util.Formatter}. */
    private static final String SHARED_FIELDS = "aAbBCdFhHIjmMRsSTyYzZ";

    private DatedName() {}

    static String expand(String pattern, ZonedDateTime time) {
        StringBuilder name = new StringBuilder();
        int at = 0;
        while (at < pattern.length()) {
            char next = pattern.charAt(at++);
            if (next == '%' && at < pattern.length()) {
                name.append(field(pattern.charAt(at++), time));
            } else {
                name.append(next);
            }
        }
        return name.toString();
    }

    private static String field(char letter, ZonedDateTime time) {
        if (SHARED_FIELDS.indexOf(letter) >= 0) {
            return String.format(Locale.ROOT, "%t" + letter, time);
        }
        return switch (letter) {
            case '%' -> "%";
            case 'e' -> String.format(Locale.ROOT, "%2d", time.getDayOfMonth());
            case 'u' -> String.valueOf(time.getDayOfWeek().getValue());
            default -> "%" + letter;
        };
    }
}
