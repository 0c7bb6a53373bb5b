package dev.weir.ids.log.stats;

import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import dev.weir.ids.log.sink.LogEnvironment;
import java.time.Clock;
import java.time.ZoneId;
import java.util.SortedMap;

/** Says when one log is to print the counters, by {@code stats.enabled} and {@code stats.interval}. */
public final class StatsTimer {
    private static final int DEFAULT_INTERVAL_SECONDS = 8;
    private static final int LONGEST_INTERVAL_SECONDS = 86_400;
    private static final long MILLIS = 1000;

    private final LogEnvironment environment;
    private final Clock clock;
    private final boolean enabled;
    private final long intervalMillis;
    private final long startedAt;
    private long readAt;

    /** Every counter at one moment of the wall clock. */
    public record Reading(long micros, long uptimeSeconds, SortedMap<String, Long> counters) {}

    public StatsTimer(Settings settings, LogEnvironment environment) {
        long interval = settings.number("stats.interval", DEFAULT_INTERVAL_SECONDS);
        if (interval < 1 || interval > LONGEST_INTERVAL_SECONDS) {
            throw new SettingException(settings, "stats.interval", "expected seconds, from 1 to 86400");
        }
        this.environment = environment;
        clock = environment.clock();
        enabled = settings.flag("stats.enabled", true);
        intervalMillis = interval * MILLIS;
        startedAt = clock.millis();
        readAt = startedAt;
    }

    public boolean isEnabled() {
        return enabled;
    }

    public boolean isDue() {
        return Math.abs(clock.millis() - readAt) >= intervalMillis;
    }

    /** Reads the counters and starts the next interval. */
    public Reading read() {
        readAt = clock.millis();
        return new Reading(
                readAt * MILLIS,
                (readAt - startedAt) / MILLIS,
                environment.counters().totals());
    }

    public ZoneId zone() {
        return clock.getZone();
    }
}
