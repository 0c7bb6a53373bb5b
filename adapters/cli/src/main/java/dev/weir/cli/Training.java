package dev.weir.cli;

import dev.weir.cli.base.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The run from which the launcher makes Java's start-up cache for replays. What runs here starts quickly ever after. */
final class Training {
    private static final String CONFIGURATION = """
            %YAML 1.1
            ---
            logging:
              vars:
                address-groups: {HOME_NET: "[192.168.0.0/16]", EXTERNAL_NET: "!$HOME_NET"}
                port-groups: {HTTP_PORTS: "80"}
              outputs:
                - file: {enabled: yes} # a comment
            vars:
              address-groups: {HOME_NET: "[192.168.0.0/16]", EXTERNAL_NET: "!$HOME_NET"}
              port-groups: {HTTP_PORTS: "80"}
            outputs:
              - fast: {enabled: yes}
              - eve-log: {enabled: yes, types: [alert, http, dns, tls, flow]}
            """;

    private static final int FIRST_JAVA_WITH_CACHED_PROFILES = 25;

    private Training() {}

    static void run(Path examples, Path scratch) throws IOException {
        String logs = scratch.toString();
        String yaml =
                Files.writeString(scratch.resolve("weir.yaml"), CONFIGURATION).toString();
        Terminal terminal = new Terminal(System.out, System.err);
        for (String capture : filesEndingIn(examples, ".pcap")) {
            for (String rules : filesEndingIn(examples, ".rules")) {
                // The first run fills the rule cache and the last one reads it.
                Main.run(terminal, "-S", rules, "-r", capture, "-l", logs);
                Main.run(terminal, "-S", rules, "-r", capture, "-l", logs, "-c", yaml, "-k", "none");
                Main.run(terminal, "-S", rules, "-r", capture, "-l", logs);
            }
        }
        if (Runtime.version().feature() >= FIRST_JAVA_WITH_CACHED_PROFILES) {
            trainPacketPath(terminal, scratch);
        }
        Main.run(terminal, "--help");
    }

    private static void trainPacketPath(Terminal terminal, Path scratch) throws IOException {
        String rules =
                TrainingReplay.writeRules(scratch.resolve("training.rules")).toString();
        String capture =
                TrainingReplay.writeCapture(scratch.resolve("training.pcap")).toString();
        for (String checksums : List.of("all", "none")) {
            Main.run(terminal, "-S", rules, "-r", capture, "-l", scratch.toString(), "-k", checksums, "--threads", "2");
        }
    }

    private static List<String> filesEndingIn(Path folder, String suffix) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(Path::toString)
                    .filter(name -> name.endsWith(suffix))
                    .sorted()
                    .toList();
        }
    }
}
