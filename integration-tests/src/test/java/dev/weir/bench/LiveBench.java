package dev.weir.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.weir.integration.Engine;
import dev.weir.integration.Hosts;
import dev.weir.integration.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Finds the highest rate at which each engine loses nothing that tcpreplay sends between two test hosts. */
@Command(name = "live", description = "The highest rate without loss on a link, beside a peer's.")
final class LiveBench extends Race {
    private static final int FIRST_MEGABITS = 400;
    /** What a slot of Suricata's ring takes, for Ethernet's MTU. */
    private static final int RING_SLOT_BYTES = 1600;
    /** If asking for a higher rate gains less than this, the sender sets the pace. */
    private static final double LEAST_GAIN = 1.1;

    private static final Duration LOOK = Duration.ofMillis(250);
    private static final Duration TIME_TO_COUNT = Duration.ofSeconds(3);
    private static final Pattern SENT_RATE = Pattern.compile("([\\d.]+) Mbps");

    @Option(names = "--trials", description = "Rates to try on each engine (default: ${DEFAULT-VALUE}).")
    private int trials = 7;

    @Option(names = "--seconds", description = "How long a trial sends (default: ${DEFAULT-VALUE}).")
    private double seconds = 4;

    @Option(
            names = "--limit",
            description = "Seconds after which an engine gets no new trial (default: ${DEFAULT-VALUE}).")
    private int limit = 65;

    @Option(names = "--buffer", description = "Each engine's kernel buffer in MiB (default: ${DEFAULT-VALUE}).")
    private int buffer = 32;

    private record Trial(double megabits, long sent, long lost) {}

    private record Result(double megabits, boolean bounded) {}

    private record Counts(long packets, long drops) {}

    @Override
    void compare(Path scratch) throws IOException {
        try (Hosts hosts = Hosts.create()) {
            compare(hosts, scratch);
        }
    }

    private void compare(Hosts hosts, Path scratch) throws IOException {
        LinkTraffic traffic = new LinkTraffic(capture);
        Map<String, Result> best = new LinkedHashMap<>();
        heading("Engine", "Asked, Mbit/s", "Sent, Mbit/s", "Packets", "Lost");
        for (String name : engines()) {
            Path folder = Files.createTempDirectory(scratch, "logs");
            long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(limit);
            try (Engine engine = Engine.start(new ProcessBuilder(command(hosts, name, folder)), folder)) {
                Sender sender = new Sender(hosts, traffic, scratch.resolve("trial.pcap"), engine);
                best.put(name, search(name, sender, deadline));
            }
        }
        heading("Engine", "Highest rate without loss, Mbit/s", "Lost packets at a higher rate");
        best.forEach(
                (name, result) -> row(name, result.megabits(), result.bounded() ? "yes" : "no: its limit is higher"));
    }

    /** Raises the rate by half until packets are lost, then halves the gap. */
    private Result search(String name, Sender sender, long deadline) throws IOException {
        // These do not count: a sensor runs for days, and Java compiles its code in the first seconds.
        sender.send(FIRST_MEGABITS / 2);
        sender.send(FIRST_MEGABITS);
        double best = 0;
        int passed = 0;
        int failed = 0;
        for (int i = 0; i < trials && (i == 0 || System.nanoTime() - deadline < 0); i++) {
            int asked = failed > 0 ? (passed + failed + 1) / 2 : Math.max(FIRST_MEGABITS, passed + passed / 2);
            Trial trial = sender.send(asked);
            row(name, asked, trial.megabits(), trial.sent(), trial.lost());
            if (trial.lost() > 0) {
                failed = asked;
                continue;
            }
            passed = asked;
            boolean senderIsSpent = failed == 0 && trial.megabits() < best * LEAST_GAIN;
            best = Math.max(best, trial.megabits());
            if (senderIsSpent) {
                break;
            }
        }
        return new Result(best, failed > 0);
    }

    /** Both engines get the same flags. Weir takes its buffer from the first of the two that give it. */
    private List<String> command(Hosts hosts, String engine, Path folder) {
        long bytes = (long) buffer << 20;
        long slots = bytes / Runtime.getRuntime().availableProcessors() / RING_SLOT_BYTES;
        List<String> command = hosts.onServer(engine.split(" +"));
        command.addAll(List.of("-S", rules.toString(), "-l", folder.toString(), "--af-packet=" + Hosts.SERVER_LINK));
        command.add("--pcap-buffer-size=" + bytes);
        for (String setting : List.of(
                "af-packet.0.ring-size=" + slots,
                "af-packet.0.interface=" + Hosts.SERVER_LINK,
                "unix-command.enabled=yes",
                "unix-command.filename=" + Engine.socketIn(folder))) {
            command.addAll(List.of("--set", setting));
        }
        command.addAll(flags);
        return command;
    }

    /** Sends trials to one running engine. */
    private final class Sender {
        private final Hosts hosts;
        private final LinkTraffic traffic;
        private final Path file;
        private final Engine engine;

        Sender(Hosts hosts, LinkTraffic traffic, Path file, Engine engine) {
            this.hosts = hosts;
            this.traffic = traffic;
            this.file = file;
            this.engine = engine;
        }

        Trial send(int megabits) throws IOException {
            long sent = traffic.write(file, (long) (megabits * seconds * 1e6 / Byte.SIZE));
            awaitRest();
            Counts before = counts();
            // The sender goes first, since a link does not slow down for a busy engine. Its timer sleeps rather than
            // spins.
            String report = Programs.output(hosts.onClient(
                    "nice",
                    "-n",
                    "-15",
                    "tcpreplay",
                    "--preload-pcap",
                    "--timer=nano",
                    "--mbps=" + megabits,
                    "-i",
                    Hosts.CLIENT_LINK,
                    file.toString()));
            Matcher rate = SENT_RATE.matcher(report);
            if (!rate.find()) {
                throw new IOException("tcpreplay said: " + report);
            }
            awaitRest();
            long deadline = System.nanoTime() + TIME_TO_COUNT.toNanos();
            Programs.await(
                    "the counts",
                    () -> counts().packets() - before.packets() >= sent || System.nanoTime() - deadline > 0);
            Counts after = counts();
            long unseen = Math.max(0, sent - (after.packets() - before.packets()));
            return new Trial(Double.parseDouble(rate.group(1)), sent, unseen + after.drops() - before.drops());
        }

        private Counts counts() throws IOException {
            JsonNode link = engine.message("iface-stat", "iface", Hosts.SERVER_LINK);
            return new Counts(link.path("pkts").asLong(), link.path("drop").asLong());
        }

        /** Waits until the engine has worked off its backlog. */
        private void awaitRest() throws IOException {
            Programs.await("the engine to rest", () -> {
                Duration before = processorTime();
                Uninterruptibles.sleepUninterruptibly(LOOK);
                return processorTime().minus(before).compareTo(LOOK.dividedBy(4)) < 0;
            });
        }

        private Duration processorTime() throws IOException {
            return engine.process()
                    .info()
                    .totalCpuDuration()
                    .orElseThrow(() -> new IOException("the engine has ended"));
        }
    }
}
