package dev.weir.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times whole runs of Weir, and of a peer that takes Suricata's flags, in turns on the same work. */
@Command(name = "replay", description = "Start-up, speed and memory of whole runs, beside a peer's.")
final class ReplayBench extends Race {
    @Option(names = "--rounds", description = "Runs to take the median of (default: ${DEFAULT-VALUE}).")
    private int rounds = 3;

    @Override
    void compare(Path scratch) throws IOException, InterruptedException {
        Map<String, Replays.Round> medians = new Replays(engines(), rules, flags, scratch).race(capture, rounds);
        heading("Engine", "Start, s", "Inspecting, s", "Gbit/s", "Peak MiB", "Alerts");
        double gigabits = Files.size(capture) * Byte.SIZE / 1e9;
        medians.forEach((engine, median) -> {
            double seconds = median.inspectingSeconds();
            Replays.Outcome whole = median.whole();
            row(
                    engine,
                    median.startSeconds(),
                    seconds,
                    gigabits / seconds,
                    whole.peakKibibytes() >> 10,
                    whole.alerts());
        });
    }
}
