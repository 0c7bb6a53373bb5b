package dev.weir.engine.protocol.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.base.Direction;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.testkit.ParserBench;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HttpHeadTest {
    private static final String LIBHTP = "app-layer.protocols.http.libhtp.";

    private final ParserBench http = new ParserBench(new HttpProtocol());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /plain?a=b+c            | /plain?a=b+c
            /B%41%2f%5c\\c//d/./e/../f | /BA/c/d/f
            /a?%41//./%u0041%zz%4#%41 | /a?A//./A%zz%4#A
            /%2e%2e/%252e/x/..      | /%2e
            /c/./                   | /c
            a/../../b               | /b
            /%c0%af%e2%88%95x%ef%bc%a1 | ///xA
            /%u0100%u1234%ff%e2%82z | /A???z
            http://u:p@Host:81/e?x  | /e?x
            /with space             | /with space
            """)
    void normalisesTheUri(String sent, String normalised) {
        http.toServer("GET " + sent + " HTTP/1.1\r\n");

        assertEquals(normalised, http.request(0, "http.uri"));
        assertEquals(sent, http.request(0, "http.uri.raw"));
    }

    @Test
    void aServersOwnSectionOverridesTheDefaults() {
        ParserBench twice = new ParserBench(
                new HttpProtocol(),
                Map.of(
                        LIBHTP + "server-config.0.web.address.0", "203.0.113.0/24",
                        LIBHTP + "server-config.0.web.double-decode-path", "yes"));

        assertEquals("/A", twice.toServer("GET /%2541 HTTP/1.1\r\n").request(0, "http.uri"));
        assertEquals(List.of("double_encoded_uri"), twice.events(0));
    }

    @ParameterizedTest
    @CsvSource({"default-config.personality,nginx", "server-config.0.a.address,nowhere", "default-config.max-tx,9gb"})
    void refusesAnUnusableSetting(String key, String value) {
        ParserBench wrong = new ParserBench(new HttpProtocol(), Map.of(LIBHTP + key, value));

        assertTrue(assertThrows(SettingException.class, () -> wrong.toServer("G"))
                .getMessage()
                .contains(key));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 1000})
    void showsARegularHeadHoweverItIsCut(int piece) {
        http.inPiecesOf(piece).toServer("GET / HTTP/1.1\r\nHost: Ex.ORG:80\r\nCookie: a=1\r\nUser-Agent: x\r\n\r\n");

        assertEquals("Host: Ex.ORG:80\r\nUser-Agent: x\r\n", http.request(0, "http.header"));
        assertEquals("\r\nHost\r\nCookie\r\nUser-Agent\r\n\r\n", http.request(0, "http.header_names"));
        assertEquals(
                "GET / HTTP/1.1\r\nHost: Ex.ORG:80\r\nCookie: a=1\r\nUser-Agent: x\r\n\r\n",
                http.request(0, "http.start"));
        assertEquals("ex.org", http.request(0, "http.host"));
        assertEquals("Ex.ORG:80", http.request(0, "http.host.raw"));
        assertEquals("a=1", http.request(0, "http.cookie"));
        assertEquals("User-Agent: x", http.buffer(0, Direction.TO_SERVER, "http.request_header", 2));
        assertEquals(List.of(), http.events(0));
    }

    @Test
    void joinsFoldedAndRepeatedHeaders() {
        String headers = "A: 1\r\n two\r\nB :x \na:3\r\nodd\r\n\r\n";
        http.toServer("GET / HTTP/1.0\r\n" + headers);

        assertEquals("A: 1 two, 3\r\nB: x\r\n: odd\r\n", http.request(0, "http.header"));
        assertEquals(headers, http.request(0, "http.header.raw"));
        assertTrue(http.events(0).containsAll(List.of("request_header_repetition", "request_field_missing_colon")));
    }

    @Test
    void aLoneReturnEndsAResponsesHeader() {
        http.toClient("HTTP/1.1 200 OK\r\nA: 1\rServer: s\r\n\r\n");

        assertEquals("HTTP/1.1 200 OK\r\n", http.response(0, "http.response_line"));
        assertNull(http.request(0, "http.uri"));
        assertEquals("s", http.response(0, "http.server"));
        assertEquals(List.of("unable_to_match_response_to_request"), http.events(0));
    }

    @Test
    void holdsTheHeadersBackUntilTheyEndOrTheStreamDoes() {
        http.toServer("GET / HTTP/1.1\r\nUser-Agent: x\r\nPar");

        assertEquals("x", http.request(0, "http.user_agent"));
        assertNull(http.request(0, "http.header"));
        assertEquals("User-Agent: x\r\n", http.end().request(0, "http.header"));
    }

    @Test
    void theHostInTheUriCountsBeforeTheHeader() {
        http.toServer("GET http://One/ HTTP/1.1\r\nHost: two\r\n\r\n");

        assertEquals("one", http.request(0, "http.host"));
        assertEquals(List.of("host_header_ambiguous"), http.events(0));
    }

    @Test
    void aRequestWithHeadersButNoProtocolIsNotTakenForVersionNine() {
        http.toServer("GET /\r\nHost: a\r\n\r\n");

        assertEquals("a", http.request(0, "http.host"));
        assertEquals(List.of("request_line_missing_protocol"), http.events(0));
    }

    @Test
    void givesUpOnALineWithoutEnd() {
        http.inPiecesOf(1400).toServer("GET / HTTP/1.1\r\nX: " + "x".repeat(20_000));

        assertTrue(http.hasFailed());
        assertEquals(List.of("request_field_too_long"), http.events(0));
    }

    @ParameterizedTest
    @CsvSource({"GET /next, /next", "st of a lost one, of a lost one"})
    void readsOnAfterAGapBetweenRequests(String line, String uri) {
        http.toServer("GET /first HTTP/1.1\r\n\r\n")
                .lose(Direction.TO_SERVER, 9)
                .toServer(line + " HTTP/1.1\r\n\r\n");

        assertEquals(uri, http.request(1, "http.uri.raw"));
    }
}
