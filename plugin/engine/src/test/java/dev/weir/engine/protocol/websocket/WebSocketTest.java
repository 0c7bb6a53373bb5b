package dev.weir.engine.protocol.websocket;

import static dev.weir.engine.base.Direction.TO_SERVER;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.testkit.ParserBench;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The frames are the examples of RFC 6455 and RFC 7692. */
class WebSocketTest {
    private final ParserBench socket = new ParserBench(new WebSocketProtocol()).inPiecesOf(1);

    @Test
    void unmasksAPayload() {
        send(socket, "818537fa213d7f9f4d5158");

        assertEquals("Hello", socket.request(0, "websocket.payload"));
        assertEquals(0x37fa213d, socket.field(0, TO_SERVER, "websocket.mask", 0));
    }

    @Test
    void joinsFragmentsAroundAControlFrame() {
        send(socket, "010348656c" + "8900" + "80026c6f");

        assertEquals(9, socket.field(1, TO_SERVER, "websocket.opcode", 0));
        assertEquals("Hello", socket.request(2, "websocket.payload"));
    }

    @Test
    void inflatesAMessageThatRefersToAnEarlierOne() {
        send(socket, "c107f248cdc9c90700" + "c105f200110000");

        assertEquals("Hello", socket.request(1, "websocket.payload"));
    }

    @Test
    void skipsTheEndOfALongPayloadAndFindsTheNextFrame() {
        ParserBench capped =
                new ParserBench(new WebSocketProtocol(), Map.of("app-layer.protocols.websocket.max-payload-size", "2"));
        send(capped, "810548656c6c6f" + "810121");

        assertEquals("He", capped.request(0, "websocket.payload"));
        assertEquals(List.of("skip_end_of_payload"), capped.events(0));
        assertEquals("!", capped.request(1, "websocket.payload"));
    }

    private static void send(ParserBench bench, String hex) {
        bench.send(TO_SERVER, HexFormat.of().parseHex(hex));
    }
}
