package dev.weir.ids.log.format;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Prints packet times in a zone, for one thread. Only the fraction is worked out anew within one second. */
public final class Timestamps {
    private static final int MICROS = 1_000_000;
    private static final int FRACTION_DIGITS = 6;
    private static final int MINUTES = 60;

    private final ZoneId zone;
    private final StringBuilder text = new StringBuilder();
    private long second = Long.MIN_VALUE;
    private LocalDateTime local = LocalDateTime.MIN;
    private int offsetMinutes;

    public Timestamps(ZoneId zone) {
        this.zone = zone;
    }

    /** As in {@code 2024-11-26T09:45:26.928787+0000}: always six digits and an offset without a colon. */
    public String iso(long micros) {
        moveTo(micros);
        padded(local.getYear(), 4).append('-');
        padded(local.getMonthValue(), 2).append('-');
        padded(local.getDayOfMonth(), 2).append('T');
        timeOfDay(micros).append(offsetMinutes < 0 ? '-' : '+');
        padded(Math.abs(offsetMinutes) / MINUTES, 2);
        return padded(Math.abs(offsetMinutes) % MINUTES, 2).toString();
    }

    /** As in {@code 11/26/2024-09:45:26.928787}. */
    public String monthFirst(long micros) {
        moveTo(micros);
        padded(local.getMonthValue(), 2).append('/');
        padded(local.getDayOfMonth(), 2).append('/');
        padded(local.getYear(), 4).append('-');
        return timeOfDay(micros).toString();
    }

    /** As in {@code 11/26-09:45:26.928787} or, with the year, {@code 24/11/26-09:45:26.928787}. */
    public String monthAndDay(long micros, boolean withYear) {
        moveTo(micros);
        if (withYear) {
            padded(local.getYear() % 100, 2).append('/');
        }
        padded(local.getMonthValue(), 2).append('/');
        padded(local.getDayOfMonth(), 2).append('-');
        return timeOfDay(micros).toString();
    }

    private void moveTo(long micros) {
        text.setLength(0);
        long wanted = Math.floorDiv(micros, MICROS);
        if (wanted != second) {
            second = wanted;
            ZoneOffset offset = zone.getRules().getOffset(Instant.ofEpochSecond(wanted));
            local = LocalDateTime.ofEpochSecond(wanted, 0, offset);
            offsetMinutes = offset.getTotalSeconds() / MINUTES;
        }
    }

    private StringBuilder timeOfDay(long micros) {
        padded(local.getHour(), 2).append(':');
        padded(local.getMinute(), 2).append(':');
        padded(local.getSecond(), 2).append('.');
        return padded(Math.floorMod(micros, MICROS), FRACTION_DIGITS);
    }

    private StringBuilder padded(int value, int digits) {
        for (int place = 1, limit = 10; place < digits; place++, limit *= 10) {
            if (value < limit) {
                text.append('0');
            }
        }
        return text.append(value);
    }
}
