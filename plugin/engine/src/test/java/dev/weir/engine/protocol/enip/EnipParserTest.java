package dev.weir.engine.protocol.enip;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.hex;
import static dev.weir.engine.testkit.Wire.little;
import static dev.weir.engine.testkit.Wire.sized;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.Wire;
import java.util.List;
import org.junit.jupiter.api.Test;

class EnipParserTest {
    private static final String SEVERAL =
            cip(hex("0a 02 2002 2401 0200 0600 0e00  0e 03 2001 2401 3007  03 02 208b 2402 0100 0600"));

    private static String message(int command, String body) {
        return little(2, command) + little(2, body.length()) + "\0".repeat(20) + body;
    }

    private static String item(int type, String body) {
        return hex("0100") + little(2, type) + little(2, body.length()) + body;
    }

    private static String cip(String service) {
        return message(0x6F, "\0".repeat(6) + item(0xB2, service));
    }

    private static Dissection exchange(String request, String response) {
        Traffic traffic = new Traffic();
        traffic.tcp(44_818).handshake().segmentSize(10).toServer(request).toClient(response);
        return new Dissection().set("app-layer.protocols.enip.enabled", "yes").run(traffic);
    }

    @Test
    void looksIntoAPacketOfSeveralServices() {
        Dissection seen = exchange(SEVERAL, cip(hex("8a 00 01 01 0001")));
        assertTrue(seen.holds(0, TO_SERVER, "cip_service", "14,1,7"));
        assertTrue(seen.holds(0, TO_SERVER, "cip_service", "3,139,6"));
        assertFalse(seen.holds(0, TO_SERVER, "cip_service", "14,139"));
        assertEquals(1, seen.number(0, TO_CLIENT, "enip.cip_status"));
        assertEquals(0x100, seen.number(0, TO_CLIENT, "enip.cip_extendedstatus"));
    }

    @Test
    void readsAnIdentity() {
        String identity =
                hex("0100") + "\0".repeat(16) + hex("0100 0c00 3a00 0403 3000 01020304") + sized(1, "Pump") + "\3";
        Dissection seen = exchange(message(0x63, ""), message(0x63, item(0x0C, identity)));
        assertEquals(List.of("Pump"), seen.texts(0, TO_CLIENT, "enip.product_name"));
        assertEquals(0x0403, seen.number(0, TO_CLIENT, "enip.revision"));
        assertEquals(3, seen.number(0, TO_CLIENT, "enip.state"));
    }

    @Test
    void survivesDamagedMessages() {
        for (int seed = 0; seed < 100; seed++) {
            exchange(Wire.damaged(SEVERAL, 24, seed), Wire.damaged(SEVERAL, 24, seed + 1))
                    .assertSound();
        }
    }
}
