package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HttpTest {
    private static final String GET = "GET /f HTTP/1.1\r\nHost: a\r\n\r\n";
    private static final String HEAD = "HTTP/1.1 200 OK\r\nContent-Length: 4\r\n\r\n";

    private final Traffic traffic = new Traffic();
    private final Path folder;
    private final Workbench bench;

    HttpTest(@TempDir Path folder) {
        this.folder = folder;
        bench = new Workbench(folder);
    }

    @Test
    void eachFileDataTestMayHoldInAnotherFile() throws IOException {
        String part = "--b\r\nContent-Disposition: form-data; filename=x\r\n\r\n";
        String body = part + "first\r\n" + part + "second\r\n--b--\r\n";
        traffic.tcp(80)
                .handshake()
                .toServer("POST / HTTP/1.0\r\nContent-Type: multipart/form-data; boundary=b\r\n")
                .toServer("Content-Length: " + body.length() + "\r\n\r\n" + body)
                .close();

        assertEquals(List.of(1), sids("""
                alert http any any -> any any (file.data; content:"first"; file.data; content:"second"; sid:1;)
                alert http any any -> any any (file.data; content:"first"; content:"second"; sid:2;)
                """));
    }

    @Test
    void aMessageIsOneFrameHoweverManyPacketsCarryIt() throws IOException {
        traffic.tcp(80)
                .handshake()
                .toServer(GET)
                .segmentSize(20)
                .toClient(HEAD + "body")
                .close();

        assertEquals(List.of(1), sids("""
                alert http any any -> any any (frame:http1.response; content:"200"; content:"body"; endswith; sid:1;)
                """));
    }

    @Test
    void aRuleOnOneFileCanStoreTheFlowsLaterFiles() throws IOException {
        traffic.tcp(80)
                .handshake()
                .toServer(GET)
                .toClient(HEAD + "one.")
                .toServer(GET)
                .toClient(HEAD + "two.")
                .close();
        String yaml = bench.write("store.yaml", "outputs:\n- file-store: {version: 2, enabled: yes}\n");

        bench.replay(
                "alert http any any -> any any (file.data; content:\"one\"; filestore:response,flow; sid:1;)",
                traffic,
                "-c",
                yaml);

        try (Stream<Path> stored = Files.walk(folder.resolve("logs/filestore"))) {
            assertEquals(2, stored.filter(Files::isRegularFile).count());
        }
    }

    @Test
    void dnsRulesSeeAQueryInsideHttp2AndNoOtherStream() throws IOException {
        String query = "\0\0\1\0\0\1\0\0\0\0\0\0\1a\3org\0\0\1\0\1";
        String type = "\0\14content-type\27application/dns-message";
        traffic.tcp(80)
                .handshake()
                .toServer("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n" + frame(1, 4, 1, type) + frame(0, 1, 1, query))
                .toClient(frame(4, 0, 0, "\0\2\0\0\0\0"))
                .close();

        assertEquals(List.of(1, 2), sids("""
                alert dns any any -> any any (dns.query; content:"a.org"; sid:1;)
                alert doh2 any any -> any any (dns.additionals.rrname; absent; sid:2;)
                """));
    }

    private List<Integer> sids(String rules) throws IOException {
        bench.replay(rules, traffic);
        return bench.records("alert").stream()
                .map(record -> record.at("/alert/signature_id").asInt())
                .toList();
    }

    private static String frame(int type, int flags, int stream, String payload) {
        return "\0\0" + (char) payload.length() + (char) type + (char) flags + "\0\0\0" + (char) stream + payload;
    }
}
