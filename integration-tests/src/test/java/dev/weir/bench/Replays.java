package dev.weir.bench;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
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

/** Times whole runs of engines that take Suricata's flags, in turns, and takes each one's start-up off its time. */
final class Replays {
    private static final int POLL_MILLIS = 5;

    private final List<String> engines;
    private final Path rules;
    private final List<String> flags;
    private final Path scratch;
    private final Path tiny;

    /** One run; {@code said} is all that the engine printed. */
    record Outcome(double seconds, long peakKibibytes, long alerts, String said) {}

    record Round(double startSeconds, Outcome whole) {
        double inspectingSeconds() {
            return whole.seconds() - startSeconds;
        }
    }

    /** Runs each engine once, which fills its rule cache. */
    Replays(List<String> engines, Path rules, List<String> flags, Path scratch)
            throws IOException, InterruptedException {
        this.engines = engines;
        this.rules = rules;
        this.flags = flags;
        this.scratch = scratch;
        Traffic onePacket = new Traffic();
        onePacket.udp(9).toServer("start");
        tiny = onePacket.write(scratch.resolve("tiny.pcap"));
        for (String engine : engines) {
            replay(engine, tiny);
        }
    }

    /** The median round of each engine. */
    Map<String, Round> race(Path capture, int rounds) throws IOException, InterruptedException {
        Map<String, List<Round>> results = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            for (String engine : engines) {
                results.computeIfAbsent(engine, unused -> new ArrayList<>())
                        .add(new Round(replay(engine, tiny).seconds(), replay(engine, capture)));
            }
        }
        Map<String, Round> medians = new LinkedHashMap<>();
        results.forEach((engine, all) -> {
            all.sort(Comparator.comparingDouble(Round::inspectingSeconds));
            medians.put(engine, all.get(rounds / 2));
        });
        return medians;
    }

    private Outcome replay(String engine, Path input) throws IOException, InterruptedException {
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
            return new Outcome(seconds, peak, alerts.count(), Files.readString(said));
        } finally {
            MoreFiles.deleteRecursively(logs, RecursiveDeleteOption.ALLOW_INSECURE);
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
