package dev.weir.cli;

import dev.weir.cli.base.Terminal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/**
 * The run from which the launcher makes the start-up cache of {@code weir scan}. It has one of its own, since Java
 * compiles whatever was hot in training, and the packet path's share would hold up the matcher's.
 */
final class ScanTraining {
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

    private ScanTraining() {}

    /** Scans enough for the matcher's loops to get hot, so that the cache tells Java to compile them at once. */
    static void run(Path scratch) throws IOException {
        Terminal terminal = new Terminal(System.out, System.err);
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
}
