package dev.weir.bench;

import com.google.common.util.concurrent.RateLimiter;
import dev.weir.engine.base.Counters;
import java.util.List;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs all floods together for a long time. Packet time runs fast, so that every table turns over many times. */
@Command(name = "soak", description = "All floods at a steady pace, with the heap that is held each minute.")
final class SoakBench extends Endurance {
    private static final long MICROS_PER_FRAME = 5000;

    @Option(names = "--minutes", description = "Default: ${DEFAULT-VALUE}.")
    private int minutes = 20;

    @Option(names = "--pace", description = "Clients a second (default: ${DEFAULT-VALUE}).")
    private int pace = 400;

    @Option(names = "--clients", description = "Stop after so many, if that comes first.")
    private int mostClients = Integer.MAX_VALUE;

    private int paced;
    private long minutesShown;

    @Override
    public void run() {
        heading("Minute", "Clients", "Held, MiB", "Open flows", "Alerts");
        Counters counters = new Counters();
        RateLimiter limiter = RateLimiter.create(pace);
        long began = System.nanoTime();
        FloodSource source = new FloodSource(List.of(Flood.values()), MICROS_PER_FRAME, clients -> {
            limiter.acquire(clients - paced);
            paced = clients;
            long minute = TimeUnit.NANOSECONDS.toMinutes(System.nanoTime() - began);
            if (minute > minutesShown) {
                minutesShown = minute;
                row(minute, clients, heldBytes() >> 20, counters.totals().get("flow.active"), alerts(counters));
            }
            return minute < minutes && clients < mostClients;
        });
        long frames = inspect(source, counters);
        heading("Frames", "Alerts", "Counted");
        row(frames, alerts(counters), losses(counters));
        requireEveryAlert(source, counters);
    }
}
