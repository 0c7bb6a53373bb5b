package dev.weir.engine.protocol.rfb;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.hex;
import static dev.weir.engine.testkit.Wire.sized;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.testkit.ParserBench;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RfbTest {
    private static final String VERSION = "RFB 003.008\n";

    private static ParserBench choose(String type, int pieceLength) {
        return new ParserBench(new RfbProtocol())
                .inPiecesOf(pieceLength)
                .toClient(VERSION)
                .toServer(VERSION)
                .toClient(hex("02 01 02"))
                .toServer(hex(type));
    }

    @Property(tries = 10, seed = "1")
    void theHandshakeIsFollowedHoweverItIsCut(@ForAll @IntRange(min = 1, max = 30) int pieceLength) {
        ParserBench rfb = choose("02", pieceLength)
                .toClient("c".repeat(16))
                .toServer("r".repeat(16))
                .toClient(hex("00000000"))
                .toServer(hex("01"))
                .toClient("\0".repeat(20) + sized(4, "desk"));
        assertEquals(2, rfb.field(0, TO_SERVER, "rfb.sectype", 0));
        assertEquals(0, rfb.field(0, TO_CLIENT, "rfb.secresult", 0));
        assertEquals("desk", rfb.response(0, "rfb.name"));
    }

    @Test
    void oddHandshakesRaiseEvents() {
        assertEquals(List.of("unimplemented_security_type"), choose("1e", 99).events(0));
        assertEquals(
                List.of("confused_state"), choose("02", 99).toServer("early").events(0));
        assertEquals(
                List.of("too_long_string"),
                choose("01 01", 99).toClient("\377".repeat(24)).events(0));
    }
}
