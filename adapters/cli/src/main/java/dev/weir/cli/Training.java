package dev.weir.cli;

import dev.weir.cli.base.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The run from which the launcher makes Java's start-up cache. What runs here starts quickly ever after. */
final class Training {
    private static final String PATTERNS =
            "GET /[a-z]+\nHost: .*\\.example\n^\\x16\\x03[\\x00-\\x03]\n[0-9]{3} [^\\n]*OK\n";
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

    private Training() {}

    static void run(Path examples, Path scratch) throws IOException {
        String logs = scratch.toString();
        String patterns =
                Files.writeString(scratch.resolve("patterns"), PATTERNS).toString();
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
            Main.run(terminal, "scan", "-f", patterns, "--count", capture);
        }
        Main.run(terminal, "--help");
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
