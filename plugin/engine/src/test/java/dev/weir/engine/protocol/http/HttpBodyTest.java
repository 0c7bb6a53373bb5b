package dev.weir.engine.protocol.http;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.testkit.ParserBench;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HttpBodyTest {
    private static final String GET = "GET /dir/f.txt?q HTTP/1.1\r\nHost: a\r\n\r\n";
    private static final String OK = "HTTP/1.1 200 OK\r\n";
    private static final String DEFAULTS = "app-layer.protocols.http.libhtp.default-config.";
    private static final String CHUNKED =
            OK + "Transfer-Encoding: chunked\r\n\r\n2\r\nab\r\n1\r\nc\r\n0\r\nT: v\r\n\r\n";
    private static final String UPLOAD = "--b\r\nContent-Disposition: form-data; name=\"a\"\r\n\r\nfield\r\n"
            + "--b\r\nContent-Disposition: form-data; filename=\"x;y.txt\"\r\n\r\none\r\n-\r\r\n--c\n\r\n--b--\r\n";
    private static final String POST = "POST / HTTP/1.1\r\nContent-Type: multipart/form-data; boundary=b\r\n"
            + "Content-Length: " + UPLOAD.length() + "\r\n\r\n" + UPLOAD;

    private final ParserBench http = new ParserBench(new HttpProtocol());

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 1000})
    void pairsPipelinedMessagesOfEveryFraming(int piece) {
        http.inPiecesOf(piece)
                .toServer("HEAD / HTTP/1.1\r\n\r\n" + GET + GET + GET)
                .toClient(OK + "Content-Length: 9\r\n\r\nHTTP/1.1 100 Continue\r\n\r\n" + CHUNKED)
                .toClient("HTTP/1.1 304 Same\r\n\r\n" + OK + "\r\nuntil the end")
                .end();

        assertEquals(4, http.transactions.size());
        assertNull(http.response(0, "file.data"));
        assertEquals("200", http.response(1, "http.stat_code"));
        assertEquals("abc", http.response(1, "file.data"));
        assertEquals("/dir/f.txt", http.response(1, "file.name"));
        assertEquals("Transfer-Encoding: chunked\r\nT: v\r\n", http.response(1, "http.header"));
        assertEquals("until the end", http.response(3, "http.response_body"));
        assertTrue(http.transactions.stream().allMatch(Transaction::isReadyToLog));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 1000})
    void findsTheFileInAnUpload(int piece) {
        http.inPiecesOf(piece).toServer(POST);

        assertEquals(UPLOAD, http.request(0, "http.request_body"));
        assertEquals("x;y.txt", http.request(0, "file.name"));
        assertEquals("one\r\n-\r\r\n--c\n", http.request(0, "file.data"));
    }

    @Test
    void stopsInflatingAtTheBodyLimit() throws IOException {
        byte[] packed = gzip(new byte[5_000_000]);
        http.toServer(GET).toClient(OK + "Content-Encoding: gzip\r\n\r\n").send(TO_CLIENT, packed);

        assertEquals(102_400, http.field(0, TO_CLIENT, "filesize", 0));
        assertEquals(1, http.counters.totals().get("http.bodies_past_limit"));
    }

    @Test
    void reportsABombWhenThereIsNoLimit() throws IOException {
        ParserBench unlimited = new ParserBench(new HttpProtocol(), Map.of(DEFAULTS + "response-body-limit", "0"));
        unlimited.toServer(GET).toClient(OK + "Content-Encoding: gzip, gzip\r\n\r\n");
        unlimited.send(TO_CLIENT, gzip(gzip(new byte[8_000_000])));

        assertEquals(List.of("compression_bomb"), unlimited.events(0));
        assertTrue(unlimited.field(0, TO_CLIENT, "filesize", 0) < 2_000_000);
    }

    @Test
    void aLongBodyWaitsForItsMinimalSizeAndThenMovesInWindows() {
        ParserBench small = new ParserBench(
                new HttpProtocol(),
                Map.of(
                        DEFAULTS + "response-body-minimal-inspect-size",
                        "6",
                        DEFAULTS + "response-body-inspect-window",
                        "4"));

        assertNull(small.toServer(GET).toClient(OK + "\r\n01234").response(0, "file.data"));
        assertEquals("0123456", small.toClient("56").response(0, "file.data"));
        small.transactions.get(0).inspected(TO_CLIENT);
        assertNull(small.response(0, "file.data"));
        assertEquals("4567", small.toClient("7").response(0, "file.data"));
    }

    @Test
    void carriesOnAfterAGapInABody() {
        http.toServer(GET + GET).toClient(OK + "Content-Length: 6\r\n\r\nab").lose(TO_CLIENT, 2);
        http.toClient("ef").toClient(CHUNKED);

        assertEquals("abef", http.response(0, "file.data"));
        assertEquals("abc", http.response(1, "file.data"));
    }

    @Test
    void theAnswerToAVersionNineRequestIsAllBody() {
        assertEquals(
                "<p>\nx", http.toServer("GET /\r\n").toClient("<p>\nx").end().response(0, "file.data"));
    }

    @Test
    void bytesAfterARequestThatStartNoOtherAreItsBody() {
        http.toServer("POST / HTTP/1.0\r\n\r\nno length").toServer(" given").toServer(GET);

        assertEquals("no length given", http.request(0, "http.request_body"));
        assertEquals("GET", http.request(1, "http.method"));
    }

    @Test
    void handsTheFlowOnAfterConnect() {
        http.toServer("CONNECT a:443 HTTP/1.1\r\n\r\n\u0016\u0003\n").toClient(OK + "\r\n\u0016\u0003\n");

        assertEquals(List.of("any"), http.switches);
        assertEquals(1, http.transactions.size());
    }

    @Test
    void staysHttpWhenConnectIsRefused() {
        http.toServer("CONNECT a:443 HTTP/1.1\r\n\r\n").toClient("HTTP/1.1 407 No\r\nContent-Length: 0\r\n\r\n");

        assertEquals("GET", http.toServer(GET).request(1, "http.method"));
        assertEquals(List.of(), http.switches);
    }

    @Test
    void keepsReadingRequestsThatAreNeverAnswered() {
        http.toServer(GET.repeat(600));

        assertFalse(http.hasFailed());
        assertEquals(88, http.counters.totals().get("http.unanswered_requests"));
    }

    @Test
    void readsEveryBufferOfMangledTrafficWithoutAFault() {
        Random random = new Random(1);
        for (int round = 0; round < 1500; round++) {
            ParserBench bench = new ParserBench(new HttpProtocol()).inPiecesOf(1 + random.nextInt(200));
            bench.send(
                    TO_SERVER,
                    mangle("GET h://u@[::1]:8/%u00e9/../%c3?% HTTP/1.1\r\nCookie: c\r\n\r\n" + POST, random));
            bench.send(
                    TO_CLIENT, mangle(OK + "Content-Range: b 1-2/3\r\nContent-Length: 1\r\n\r\nx" + CHUNKED, random));
            bench.end();
            for (int i = 0; i < bench.transactions.size(); i++) {
                for (String row : List.of("http.header", "http.start", "http.header.raw", "file.name")) {
                    bench.request(i, row);
                    bench.response(i, row);
                }
                bench.request(i, "http.host");
                String uri = bench.request(i, "http.uri");
                assertTrue(uri == null
                        || uri.length()
                                <= String.valueOf(bench.request(i, "http.uri.raw"))
                                        .length());
            }
        }
    }

    private static byte[] mangle(String text, Random random) {
        byte[] bytes = Bytes.ascii(text);
        byte[] syntax = Bytes.ascii("\r\n\t :;/%\"0\0\u00e9");
        for (int changes = random.nextInt(12); changes > 0; changes--) {
            bytes[random.nextInt(bytes.length)] = syntax[random.nextInt(syntax.length)];
        }
        return bytes;
    }

    private static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }
}
