package dev.weir.engine.protocol.http2;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.protocol.http.HttpProtocol;
import dev.weir.engine.testkit.ParserBench;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Http2Test {
    private static final String PREFACE = "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n";
    private static final int END_STREAM = 1;
    private static final int END_HEADERS = 4;
    private static final int PADDED = 8;

    /** The first two requests of RFC 7541, appendix C.4. */
    private static final String FIRST_BLOCK = hex("828684418cf1e3c2e5f23a6ba0ab90f4ff");

    private static final String SECOND_BLOCK = hex("828684be5886a8eb10649cbf");

    private final ParserBench http2 = new ParserBench(new Http2Protocol());

    @ParameterizedTest
    @ValueSource(ints = {1, 1000})
    void decodesHeadersAcrossContinuationsAndStreams(int piece) {
        http2.inPiecesOf(piece)
                .toServer(PREFACE + frame(Codes.HEADERS, END_STREAM, 1, FIRST_BLOCK.substring(0, 7)))
                .toServer(frame(Codes.CONTINUATION, END_HEADERS, 1, FIRST_BLOCK.substring(7)))
                .toServer(frame(Codes.HEADERS, END_HEADERS, 3, SECOND_BLOCK))
                .toClient(frame(Codes.HEADERS, END_HEADERS, 1, hex("88")))
                .toClient(frame(Codes.DATA, END_STREAM | PADDED, 1, "\2body.."));

        assertEquals("GET / HTTP/2\r\n", http2.request(0, "http.request_line"));
        assertEquals("200", http2.response(0, "http.stat_code"));
        assertEquals("body", http2.response(0, "file.data"));
        assertTrue(http2.transactions.get(0).isReadyToLog());
        assertEquals("www.example.com", http2.request(1, "http.host"));
        assertEquals("cache-control: no-cache", http2.buffer(1, TO_SERVER, "http.request_header", 4));
    }

    @Test
    void skipsAHeaderThatItCannotLookUp() {
        http2.toServer(PREFACE + frame(Codes.HEADERS, END_HEADERS, 3, SECOND_BLOCK));

        assertEquals("cache-control: no-cache", http2.buffer(0, TO_SERVER, "http.request_header", 3));
        assertEquals(List.of("invalid_header"), http2.events(0));
    }

    @Test
    void showsWhatControlFramesCarry() {
        http2.toClient(frame(Codes.SETTINGS, 0, 0, hex("000100001000")) + frame(Codes.RESET, 0, 1, hex("00000008")));

        assertTrue(http2.holds(0, TO_CLIENT, "http2.settings", "SETTINGS_HEADER_TABLE_SIZE > 4095"));
        assertFalse(http2.holds(0, TO_CLIENT, "http2.settings", "SETTINGS_ENABLE_PUSH"));
        assertEquals(8, http2.field(1, TO_CLIENT, "http2.errorcode", 0));
        assertThrows(IllegalArgumentException.class, () -> SettingCondition.parse("SPEED>1"));
    }

    @Test
    void theUpgradingRequestBecomesTheFirstStream() {
        ParserBench upgraded = new ParserBench(new HttpProtocol())
                .toServer("GET /up HTTP/1.1\r\nHost: a\r\nUpgrade: h2c\r\nHTTP2-Settings: AAIAAAAA\r\n\r\n")
                .toClient("HTTP/1.1 101 Go\r\nUpgrade: h2c\r\n\r\n")
                .continueAs(new Http2Protocol())
                .toClient(frame(Codes.HEADERS, END_HEADERS, 1, hex("88")));

        assertEquals(List.of("http2"), upgraded.switches);
        assertTrue(upgraded.holds(1, TO_SERVER, "http2.settings", "SETTINGS_ENABLE_PUSH=0"));
        assertEquals("/up", upgraded.request(0, "http.uri"));
        assertEquals("200", upgraded.response(0, "http.stat_code"));
    }

    @Test
    void readsADnsQueryOutOfThePath() {
        byte[] query = HexFormat.of().parseHex("0000010000010000000000000161036f72670000010001");
        String path = "/q?dns=" + Base64.getUrlEncoder().withoutPadding().encodeToString(query);
        String block = literal(":path", path) + literal("accept", "application/dns-message");

        http2.toServer(PREFACE + frame(Codes.HEADERS, END_HEADERS, 1, block));

        assertEquals("doh2", http2.protocolName());
        assertEquals("a.org", http2.request(0, "dns.query"));
    }

    @Test
    void survivesRandomFrames() {
        Random random = new Random(1);
        http2.toServer(PREFACE);
        for (int i = 0; i < 20_000; i++) {
            byte[] payload = new byte[random.nextInt(24)];
            random.nextBytes(payload);
            String text = new String(payload, StandardCharsets.ISO_8859_1);
            http2.toServer(frame(random.nextInt(11), random.nextInt(256), random.nextInt(100), text));
        }

        assertFalse(http2.end().hasFailed());
    }

    private static String literal(String name, String value) {
        return "\0" + (char) name.length() + name + (char) value.length() + value;
    }

    private static String frame(int type, int flags, int stream, String payload) {
        return "\0\0" + (char) payload.length() + (char) type + (char) flags + "\0\0\0" + (char) stream + payload;
    }

    private static String hex(String digits) {
        return new String(HexFormat.of().parseHex(digits), StandardCharsets.ISO_8859_1);
    }
}
