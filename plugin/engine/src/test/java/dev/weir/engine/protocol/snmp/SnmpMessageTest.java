package dev.weir.engine.protocol.snmp;

import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.der;
import static dev.weir.engine.testkit.Wire.hex;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.UdpExchange;
import dev.weir.engine.testkit.Wire;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SnmpMessageTest {
    private static final String VARIABLES = der(0x30, der(0x30, der(6, hex("2b0601")) + der(5, "")));
    private static final String GET = der(0xA0, der(2, "\1") + der(2, "\0") + der(2, "\0") + VARIABLES);
    private static final String TRAP = der(
            0x30,
            der(2, "\0")
                    + der(4, "public")
                    + der(
                            0xA4,
                            der(6, hex("2b06"))
                                    + der(0x40, hex("0a000001"))
                                    + der(2, "\2")
                                    + der(2, "\0")
                                    + der(0x43, "\1")
                                    + VARIABLES));

    private static Dissection send(String... messages) {
        Traffic traffic = new Traffic();
        UdpExchange exchange = traffic.udp(161);
        List.of(messages).forEach(exchange::toServer);
        return new Dissection().run(traffic);
    }

    @Test
    void describesATrap() {
        assertEquals(
                "snmp{version=1 pdu_type=trap_v1 trap_type=linkDown trap_oid=1.3.6 trap_address=10.0.0.1"
                        + " vars[1.3.6.1] community=public}",
                send(TRAP).log(0, Map.of()));
    }

    @Test
    void readsTheUserOfVersionThreeAndNotesAChangeOfVersion() {
        String header = der(0x30, der(2, "\1") + der(2, "\177") + der(4, "\0") + der(2, "\3"));
        String security = der(4, der(0x30, der(4, "") + der(2, "\0") + der(2, "\0") + der(4, "admin")));
        Dissection seen =
                send(TRAP, der(0x30, der(2, "\3") + header + security + der(0x30, der(4, "") + der(4, "") + GET)));
        assertEquals(List.of("admin"), seen.texts(1, TO_SERVER, "snmp.usm"));
        assertEquals(0, seen.number(1, TO_SERVER, "snmp.pdu_type"));
        assertEquals(List.of("version_mismatch"), seen.transaction(1).events());
    }

    @Test
    void survivesDamagedMessages() {
        for (int seed = 0; seed < 100; seed++) {
            send(TRAP, Wire.damaged(TRAP, 0, seed)).assertSound();
        }
    }
}
