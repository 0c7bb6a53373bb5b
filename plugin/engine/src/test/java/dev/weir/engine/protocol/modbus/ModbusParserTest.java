package dev.weir.engine.protocol.modbus;

import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.hex;
import static dev.weir.engine.testkit.Wire.sized;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.Wire;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModbusParserTest {
    private static final String WRITE = message("10 0063 0002 04 0001 01f4");

    private static String message(String pdu) {
        return hex("0001 0000") + sized(2, hex("0a" + pdu));
    }

    private static Dissection exchange(String request, String response) {
        Traffic traffic = new Traffic();
        traffic.tcp(502).handshake().segmentSize(5).toServer(request).toClient(response);
        return new Dissection().set("app-layer.protocols.modbus.enabled", "yes").run(traffic);
    }

    @Test
    void testsTheUnitAddressAndValueOfAWrite() {
        Dissection seen = exchange(WRITE, message("10 0063 0002"));
        for (String met :
                List.of("function 16", "unit >9, function assigned", "access write holding, address 101, value 500")) {
            assertTrue(seen.holds(0, TO_SERVER, "modbus", met), met);
        }
        for (String unmet :
                List.of("function !public", "unit 9", "access read", "access write, address 100, value 500")) {
            assertFalse(seen.holds(0, TO_SERVER, "modbus", unmet), unmet);
        }
        assertEquals(List.of(), seen.transaction(0).events());
        assertThrows(IllegalArgumentException.class, () -> seen.holds(0, TO_SERVER, "modbus", "access read, value 1"));
    }

    @Test
    void notesResponsesThatDoNotFit() {
        assertEquals(
                List.of("value_mismatch"),
                exchange(WRITE, message("10 0063 0003")).transaction(0).events());
        assertEquals(
                List.of("invalid_exception_code"),
                exchange(WRITE, message("90 63")).transaction(0).events());
        assertEquals(
                List.of("unsolicited_response"),
                exchange(WRITE, message("03 02 0000")).transaction(1).events());
    }

    @Test
    void survivesDamagedMessages() {
        for (int seed = 0; seed < 100; seed++) {
            exchange(WRITE + Wire.damaged(WRITE, 4, seed), Wire.damaged(WRITE, 4, seed + 1))
                    .assertSound();
        }
    }
}
