package dev.weir.bench;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.testkit.TcpConversation;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.Wire;
import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Traffic that is built to be costly, timed as {@link Replays} does. */
@Command(name = "near-miss", description = "Speed on traffic that nearly matches, beside a peer's.")
final class NearMissBench extends Measurement {
    private static final double[] PROBABILITIES = {0.35, 0.55, 0.75, 0.95};
    private static final int MESSAGE_BYTES = 16 * 1024;
    private static final int URI_BYTES = 200;
    private static final int[] PORTS = {80, 4000};

    @Parameters(paramLabel = "FLAG", description = "After --, flags for both engines, such as -c YAML.")
    private List<String> flags = new ArrayList<>();

    @Option(names = "--rules", description = "Follow the contents of these rules. Without it, regexes are stressed.")
    private Path rules;

    @Option(names = "--peer", paramLabel = "COMMAND", description = "With its own flags; may be repeated.")
    private List<String> peers = new ArrayList<>();

    @Option(names = "--weir", paramLabel = "COMMAND", description = "Default: ${DEFAULT-VALUE}.")
    private String weir = "./weir";

    @Option(names = "--flows", description = "Flows in each file, of 32 KiB each (default: ${DEFAULT-VALUE}).")
    private int flows = 10_000;

    @Option(names = "--rounds", description = "Runs to take the median of (default: ${DEFAULT-VALUE}).")
    private int rounds = 3;

    @Option(names = "--keep", paramLabel = "FOLDER", description = "Write the captures here, and leave them.")
    private Path kept;

    private final Map<String, Path> captures = new LinkedHashMap<>();

    @Override
    public void run() {
        try {
            Path scratch = Files.createTempDirectory("weir-bench");
            try {
                Path folder = kept == null ? scratch : Files.createDirectories(kept);
                Path ruleFile = rules == null ? writeRegexStress(folder) : writeTraces(folder);
                List<String> engines =
                        Stream.concat(Stream.of(weir), peers.stream()).toList();
                measure(new Replays(engines, ruleFile, flags, scratch));
            } finally {
                MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
            }
        } catch (IOException | InputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Path writeTraces(Path scratch) throws IOException, InputException {
        RuleLoader loader = new RuleLoader(YamlSettings.load(null, List.of()), Catalog.standard());
        TraceModel model =
                new TraceModel(loader.load(List.of(TextFile.read(rules))).rules());
        Random random = new Random(0);
        for (double deeper : PROBABILITIES) {
            write("p = " + deeper, flows, length -> Wire.text(model.trace(length, deeper, random)), scratch);
        }
        return rules;
    }

    private Path writeRegexStress(Path scratch) throws IOException {
        StringBuilder text = new StringBuilder();
        for (CostlyRegex costly : CostlyRegex.ALL) {
            int sid = CostlyRegex.ALL.indexOf(costly) + 1;
            String key = "key" + (char) ('A' + sid - 1);
            text.append("alert tcp any any -> any any (flow:established; content:\"%s\"; pcre:\"/%s/\"; sid:%d;)\n"
                    .formatted(key, key + "=" + costly.regex().replace(";", "\\x3b"), sid));
            String name = "`" + costly.regex().replace("|", "\\|") + "` on " + costly.describeText();
            write(name, Math.max(1, flows / costly.fileIsOneIn()), length -> costly.text(key, length), scratch);
        }
        return Files.writeString(scratch.resolve("costly.rules"), text);
    }

    /** Half the flows are HTTP, with the text in the URI and both bodies. The others are the bare text. */
    private void write(String name, int count, IntFunction<String> text, Path scratch) throws IOException {
        Traffic traffic = new Traffic();
        for (int i = 0; i < count; i++) {
            int port = PORTS[i % PORTS.length];
            String request = text.apply(MESSAGE_BYTES);
            String response = text.apply(MESSAGE_BYTES);
            if (port == PORTS[0]) {
                String uri = text.apply(URI_BYTES).replaceAll("[^!-~]", "_");
                request = "POST /" + uri + " HTTP/1.1\r\nHost: a.example\r\n" + sized(request);
                response = "HTTP/1.1 200 OK\r\n" + sized(response);
            }
            TcpConversation tcp =
                    traffic.tcp(Traffic.CLIENT, 1024 + i, Traffic.SERVER, port).handshake();
            tcp.toServer(Bytes.ascii(request)).toClient(Bytes.ascii(response)).close();
        }
        captures.put(name, traffic.write(scratch.resolve(captures.size() + ".pcap")));
    }

    private static String sized(String body) {
        return "Content-Length: " + body.length() + "\r\n\r\n" + body;
    }

    private void measure(Replays replays) throws IOException, InterruptedException {
        heading("Traffic", "Engine", "Inspecting, s", "Mbit/s", "Alerts", "Given up");
        for (Map.Entry<String, Path> capture : captures.entrySet()) {
            double megabits = Files.size(capture.getValue()) * Byte.SIZE / 1e6;
            replays.race(capture.getValue(), rounds).forEach((engine, median) -> {
                double seconds = median.inspectingSeconds();
                Replays.Outcome whole = median.whole();
                row(capture.getKey(), engine, seconds, megabits / seconds, whole.alerts(), givenUp(whole));
            });
        }
    }

    private static String givenUp(Replays.Outcome outcome) {
        return outcome.said()
                .lines()
                .filter(line -> line.contains("given up"))
                .map(line -> line.replaceAll("Missed:| were given up.*", "").strip())
                .collect(Collectors.joining(", "));
    }
}
