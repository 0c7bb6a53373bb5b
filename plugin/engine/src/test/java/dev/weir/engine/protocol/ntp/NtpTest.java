package dev.weir.engine.protocol.ntp;

import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.hex;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NtpTest {
    @Test
    void theHeaderIsReadAndAShortOneIsAnEvent() {
        Traffic traffic = new Traffic();
        traffic.udp(123)
                .toServer(hex("23 02") + "\0".repeat(10) + "GPS\0" + "\0".repeat(32))
                .toClient(hex("24"));
        Dissection ntp = new Dissection().run(traffic);
        assertEquals("ntp{version=4 mode=3 stratum=2 reference_id=47:50:53:00}", ntp.log(0, Map.of()));
        assertEquals(List.of("GPS\0"), ntp.texts(0, TO_SERVER, "ntp.reference_id"));
        assertEquals(List.of("malformed_data"), ntp.transaction(0).events());
    }
}
