package dev.weir.cli;

import dev.weir.cli.base.Terminal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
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

    /** Between them, these sets use each stride of the filter, each way to run a DFA and each kind of link. */
    private static final List<String> HOT_PATTERNS = List.of(
            "User-Agent: [^\\r\\n]*example.*Cookie: \\w+\nAccept-Encoding.{0,40}deflate\n[<>|~]\n^GET /\\w+ HTTP\n",
            "Host:\\s+www\\d*\\.example\nid=\\d+\nHTTP.*gzip\nid=\\d\n\\x0a\n/[^\\n]*\\.html\n",
            "id.{1,9}HTTP\nzq\n=1\n.\\x01\\x02\nCookie[^\\n]*deflate\n");

    private static final String HEADER = """
            GET /a.html?id=12 HTTP/1.1\r
            Host: www2.example\r
            User-Agent: an example\r
            Accept-Encoding: gzip, deflate\r
            Cookie: none\r
            """;
    private static final int MESSAGES = 30_000;
    private static final int LONGEST_BODY = 2_000;

    private static final int FIRST_JAVA_WITH_CACHED_PROFILES = 25;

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
        if (Runtime.version().feature() >= FIRST_JAVA_WITH_CACHED_PROFILES) {
            trainMatcher(terminal, scratch);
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

    /** Scans enough for the matcher's loops to get hot, so that the cache tells Java to compile them at once. */
    private static void trainMatcher(Terminal terminal, Path scratch) throws IOException {
        Path data = scratch.resolve("traffic");
        Random random = new Random(1);
        try (OutputStream out = Files.newOutputStream(data)) {
            for (int i = 0; i < MESSAGES; i++) {
                byte[] body = new byte[random.nextInt(LONGEST_BODY)];
                random.nextBytes(body);
                out.write(HEADER.getBytes(StandardCharsets.US_ASCII), 0, random.nextInt(HEADER.length()));
                out.write(body);
            }
        }
        for (String patterns : HOT_PATTERNS) {
            Path file = Files.writeString(scratch.resolve("patterns"), patterns);
            Main.run(terminal, "scan", "-f", file.toString(), "--count", data.toString());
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
