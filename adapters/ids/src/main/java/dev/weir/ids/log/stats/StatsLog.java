package dev.weir.ids.log.stats;

import com.google.common.base.Strings;
import dev.weir.engine.base.Settings;
import dev.weir.ids.log.sink.Sink;
import dev.weir.ids.log.sink.SinkOutput;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.SortedMap;

/** stats.log: a table of the counters at each interval and at the end. */
public final class StatsLog extends SinkOutput {
    private static final String RULE = "-".repeat(99) + "\n";
    private static final int NAME_WIDTH = 60;
    private static final int THREAD_WIDTH = 25;
    /** Scrapers take the first line about the kernel for its packets and the second for its drops. */
    private static final String FIRST_COUNTER = "capture.kernel_packets";

    private final StatsTimer timer;
    private final boolean showsZeroes;

    public StatsLog(Sink sink, Settings options, StatsTimer timer) {
        super(sink);
        this.timer = timer;
        showsZeroes = options.flag("null-values", false);
    }

    @Override
    public void flush() {
        if (timer.isDue()) {
            writeTable();
        }
        super.flush();
    }

    @Override
    public void close() {
        writeTable();
        super.close();
    }

    private void writeTable() {
        StatsTimer.Reading reading = timer.read();
        StringBuilder table = new StringBuilder(RULE).append(heading(reading)).append(RULE);
        row(table, "Counter", "TM Name", "Value").append(RULE);
        SortedMap<String, Long> counters = reading.counters();
        Long first = counters.remove(FIRST_COUNTER);
        if (first != null) {
            row(table, FIRST_COUNTER, first);
        }
        counters.forEach((name, value) -> row(table, name, value));
        byte[] bytes = table.toString().getBytes(StandardCharsets.UTF_8);
        write(bytes, 0, bytes.length);
    }

    private String heading(StatsTimer.Reading reading) {
        ZonedDateTime now =
                Instant.EPOCH.plus(reading.micros(), ChronoUnit.MICROS).atZone(timer.zone());
        Duration up = Duration.ofSeconds(reading.uptimeSeconds());
        return String.format(
                Locale.ROOT,
                "Date: %d/%d/%04d -- %tT (uptime: %dd, %02dh %02dm %02ds)%n",
                now.getMonthValue(),
                now.getDayOfMonth(),
                now.getYear(),
                now,
                up.toDays(),
                up.toHoursPart(),
                up.toMinutesPart(),
                up.toSecondsPart());
    }

    private void row(StringBuilder table, String name, long value) {
        if (value != 0 || showsZeroes) {
            row(table, name, "Total", Long.toString(value));
        }
    }

    private static StringBuilder row(StringBuilder table, String name, String thread, String value) {
        table.append(Strings.padEnd(name, NAME_WIDTH, ' ')).append(" | ");
        return table.append(Strings.padEnd(thread, THREAD_WIDTH, ' '))
                .append(" | ")
                .append(value)
                .append('\n');
    }
}
