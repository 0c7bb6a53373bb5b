package dev.weir.engine.protocol.rdp;

import static dev.weir.engine.testkit.Wire.damaged;
import static dev.weir.engine.testkit.Wire.hex;
import static dev.weir.engine.testkit.Wire.sized;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.Wire;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RdpTest {
    private static final String REQUEST =
            packet(hex("00 e0 0000 0000 00") + "Cookie: mstshash=ann\r\n" + hex("01 01 0800 03000000"));
    private static final String CONFIRM = packet(hex("00 d0 0000 0000 00 02 01 0800 01000000"));
    private static final String CLIENT =
            packet(hex("02f080 7f65") + "Duca" + hex("00 01c0 3800 04000800 2003 5802 01ca 0000 09040000 280a0000")
                    + "P\0C\0" + "\0".repeat(28) + hex("03c0 1400 01000000") + "rdpsnd\0\0\0\0\0\0");
    private static final String CERTIFICATE =
            hex("160301") + sized(2, hex("0b") + sized(3, sized(3, sized(3, hex("3008 3006 a000 02021234")))));

    private static String packet(String body) {
        return hex("0300") + Wire.number(2, body.length() + 4) + body;
    }

    private static Dissection run(String client, String server, int segmentSize) {
        Traffic traffic = new Traffic();
        traffic.tcp(3389).handshake().segmentSize(segmentSize).toServer(client).toClient(server);
        return new Dissection().run(traffic);
    }

    @Property(tries = 10, seed = "1")
    void theOpeningIsLoggedHoweverItIsCut(@ForAll @IntRange(min = 1, max = 90) int segmentSize) {
        Dissection rdp = run(REQUEST + CLIENT, CONFIRM + CERTIFICATE, segmentSize);
        assertTrue(rdp.log(0, Map.of()).contains("cookie=ann flags[restricted_admin_mode_required]"));
        assertTrue(rdp.log(1, Map.of())
                .contains("keyboard_layout=en-US build=Windows XP client_name=PC color_depth=8} channels[rdpsnd]"));
        assertTrue(rdp.log(2, Map.of()).contains("server_supports[extended_client_data] protocol=ssl"));
        assertTrue(rdp.log(3, Map.of()).contains("x509_serials[1234]"));
    }

    @Property(tries = 200, seed = "1")
    void damageCausesNoFault(@ForAll long seed) {
        run(damaged(REQUEST + CLIENT, 6, seed), damaged(CONFIRM + CERTIFICATE, 1, seed), 999)
                .assertSound();
    }
}
