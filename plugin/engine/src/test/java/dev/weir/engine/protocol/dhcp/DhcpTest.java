package dev.weir.engine.protocol.dhcp;

import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.damaged;
import static dev.weir.engine.testkit.Wire.hex;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DhcpTest {
    private static final String HEADER = hex("02010600 00000009")
            + "\0".repeat(8)
            + hex("0a000005")
            + "\0".repeat(8)
            + hex("020000000001")
            + "\0".repeat(202)
            + hex("63825363");
    private static final String OPTIONS = hex("350105 00 3304 00000e10 0304 0a000001 3702 0106 3d03 01aabb ff");

    private static Dissection run(String options) {
        Traffic traffic = new Traffic();
        traffic.udp(68).toServer(HEADER + options);
        return new Dissection().run(traffic);
    }

    @Test
    void optionsAreReadPastPadding() {
        Dissection dhcp = run(OPTIONS);
        assertEquals(3600, dhcp.number(0, TO_SERVER, "dhcp.leasetime"));
        assertEquals(
                "dhcp{type=reply id=9 client_mac=02:00:00:00:00:01 assigned_ip=10.0.0.5 client_id=aa:bb dhcp_type=ack}",
                dhcp.log(0, Map.of()));
        assertTrue(dhcp.log(0, Map.of("extended", "yes")).contains("routers[10.0.0.1] params[subnet_mask dns_server]"));
    }

    @Test
    void oddOptionsAreEvents() {
        assertEquals(
                List.of("malformed_options"),
                run(hex("3301 00 ff")).transaction(0).events());
        assertEquals(
                List.of("truncated_options"), run(hex("3304 00")).transaction(0).events());
    }

    @Property(tries = 100, seed = "1")
    void damageCausesNoFault(@ForAll long seed) {
        run(damaged(OPTIONS, 0, seed)).assertSound();
    }
}
