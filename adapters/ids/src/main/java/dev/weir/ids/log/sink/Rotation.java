package dev.weir.ids.log.sink;

import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import java.time.Clock;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * When a file is opened afresh: never if {@code count} is 0, else after so many units.
 *
 * @param aligned whether that happens as the wall clock turns to a new unit
 */
record Rotation(long count, ChronoUnit unit, boolean aligned) {
    static Rotation read(Settings settings, String key) {
        String text = settings.text(key).orElse("").strip();
        return switch (text) {
            case "" -> new Rotation(0, ChronoUnit.SECONDS, false);
            case "minute" -> new Rotation(1, ChronoUnit.MINUTES, true);
            case "hour" -> new Rotation(1, ChronoUnit.HOURS, true);
            case "day" -> new Rotation(1, ChronoUnit.DAYS, true);
            default -> {
                Matcher span = Pattern.compile("([1-9]\\d{0,6}) *([smhdw]?)").matcher(text);
                if (!span.matches()) {
                    throw new SettingException(settings, key, "expected minute, hour, day or a span such as 30m");
                }
                yield new Rotation(Long.parseLong(span.group(1)), unitOf(span.group(2)), false);
            }
        };
    }

    /** The time of the next rotation, in milliseconds since 1970. */
    long next(Clock clock) {
        if (count == 0) {
            return Long.MAX_VALUE;
        }
        ZonedDateTime now = ZonedDateTime.now(clock);
        return (aligned ? now.truncatedTo(unit) : now)
                .plus(count, unit)
                .toInstant()
                .toEpochMilli();
    }

    private static ChronoUnit unitOf(String letter) {
        return switch (letter) {
            case "m" -> ChronoUnit.MINUTES;
            case "h" -> ChronoUnit.HOURS;
            case "d" -> ChronoUnit.DAYS;
            case "w" -> ChronoUnit.WEEKS;
            default -> ChronoUnit.SECONDS;
        };
    }
}
