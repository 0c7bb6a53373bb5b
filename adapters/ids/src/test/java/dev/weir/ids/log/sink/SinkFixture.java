package dev.weir.ids.log.sink;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** The surroundings of a log under test, with a clock that moves only when told to. */
public final class SinkFixture {
    public final Counters counters = new Counters();
    public final List<String> warnings = new CopyOnWriteArrayList<>();

    private volatile Instant now = Instant.parse("2030-03-04T05:59:30Z");

    public LogEnvironment environment(Path folder, boolean live) {
        InstantSource source = () -> now;
        Clock clock = source.withZone(ZoneOffset.UTC);
        return new LogEnvironment(folder, live, counters, warnings::add, clock);
    }

    public Sink open(Path folder, Map<String, String> options) throws IOException {
        return Sinks.plan(Settings.of(options), "eve.json", environment(folder, false))
                .open();
    }

    public void letPass(Duration time) {
        now = now.plus(time);
    }

    long count(String counter) {
        return counters.totals().getOrDefault(counter, 0L);
    }

    /** Writes each text as a record, then flushes. */
    static void send(Sink sink, String... records) {
        for (String record : records) {
            byte[] line = (record + "\n").getBytes(StandardCharsets.UTF_8);
            sink.write(line, 0, line.length);
        }
        sink.flush();
    }
}
