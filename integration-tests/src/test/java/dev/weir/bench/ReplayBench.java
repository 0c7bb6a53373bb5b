package dev.weir.bench;

import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times whole runs of Weir, and of a peer that takes Suricata's flags, in turns on the same work. */
@Command(name = "replay", description = "Start-up, speed and memory of whole runs, beside a peer's.")
final class ReplayBench extends Race {
    private static final int POLL_MILLIS = 20;

    @Option(names = "--rounds", description = "Runs to take the median of (default: ${DEFAULT-VALUE}).")
    private int rounds = 3;

    private record Outcome(double seconds, long peakKibibytes, long alerts) {}

    private record Round(double startSeconds, Outcome whole) {
        double inspectingSeconds() {
            return whole.seconds() - startSeconds;
        }
    }

    @Override
    void compare(Path scratch) throws IOException, InterruptedException {
        Traffic onePacket = new Traffic();
        onePacket.udp(9).toServer("start");
        Path tiny = onePacket.write(scratch.resolve("tiny.pcap"));
        Map<String, List<Round>> results = new LinkedHashMap<>();
        for (String engine : engines()) {
            results.put(engine, new ArrayList<>());
            // This run fills the engine's rule cache.
            replay(engine, tiny, scratch);
        }
        for (int round = 0; round < rounds; round++) {
            for (String engine : results.keySet()) {
                results.get(engine)
                        .add(new Round(replay(engine, tiny, scratch).seconds(), replay(engine, capture, scratch)));
            }
        }
        heading("Engine", "Start, s", "Inspecting, s", "Gbit/s", "Peak MiB", "Alerts");
        double gigabits = Files.size(capture) * Byte.SIZE / 1e9;
        results.forEach((engine, all) -> {
            all.sort(Comparator.comparingDouble(Round::inspectingSeconds));
            Round median = all.get(rounds / 2);
            double seconds = median.inspectingSeconds();
            Outcome whole = median.whole();
            row(
                    engine,
                    median.startSeconds(),
                    seconds,
                    gigabits / seconds,
                    whole.peakKibibytes() >> 10,
                    whole.alerts());
        });
    }

    private Outcome replay(String engine, Path input, Path scratch) throws IOException, InterruptedException {
        Path logs = Files.createTempDirectory(scratch, "logs");
        List<String> command = new ArrayList<>(List.of(engine.split(" +")));
        command.addAll(List.of("-S", rules.toString(), "-r", input.toString(), "-l", logs.toString()));
        command.addAll(flags);
        Path said = logs.resolve("said");
        long began = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(said.toFile())
                .start();
        long peak = 0;
        while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            peak = Math.max(peak, peakKibibytes(process));
        }
        double seconds = (System.nanoTime() - began) / 1e9;
        if (process.exitValue() != 0) {
            throw new IOException(engine + " failed: " + Files.readString(said));
        }
        try (Stream<String> alerts = Files.lines(logs.resolve("fast.log"), StandardCharsets.ISO_8859_1)) {
            return new Outcome(seconds, peak, alerts.count());
        }
    }

    /** Linux's high-water mark of resident memory; 0 elsewhere, or once the process has gone. */
    private static long peakKibibytes(Process process) {
        try (Stream<String> status = Files.lines(Path.of("/proc", Long.toString(process.pid()), "status"))) {
            return status.filter(line -> line.startsWith("VmHWM"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException | UncheckedIOException gone) {
            return 0;
        }
    }
}
