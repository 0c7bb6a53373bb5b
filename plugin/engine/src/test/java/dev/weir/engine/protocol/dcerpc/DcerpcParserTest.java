package dev.weir.engine.protocol.dcerpc;

import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.hex;
import static dev.weir.engine.testkit.Wire.little;
import static dev.weir.engine.testkit.Wire.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.Wire;
import java.util.List;
import org.junit.jupiter.api.Test;

class DcerpcParserTest {
    private static final String INTERFACE = "00112233-4455-6677-8899-aabbccddeeff";
    private static final String ON_THE_WIRE = hex("33221100 5544 7766 8899aabbccddeeff");
    private static final String BIND =
            pdu(11, 1, "\0".repeat(8) + hex("01000000 0700 0100") + ON_THE_WIRE + hex("02000000") + "\0".repeat(20));
    private static final String REQUEST = pdu(0, 2, hex("00000000 0700 0f00") + "arguments");

    private static String pdu(int type, int call, String body) {
        return hex("0500")
                + number(1, type)
                + hex("03 10000000")
                + little(2, 16L + body.length())
                + hex("0000")
                + little(4, call)
                + body;
    }

    private static Dissection call(int result, String request) {
        Traffic traffic = new Traffic();
        traffic.tcp(135)
                .handshake()
                .segmentSize(5)
                .toServer(BIND)
                .toClient(pdu(12, 1, "\0".repeat(12) + hex("01000000") + little(4, result) + "\0".repeat(20)))
                .toServer(request);
        return new Dissection().run(traffic);
    }

    @Test
    void aCallHasTheInterfaceThatItsContextWasBoundTo() {
        Dissection seen = call(0, REQUEST);
        assertTrue(seen.holds(1, TO_SERVER, "dcerpc.iface", INTERFACE + ",>1,any_frag"));
        assertFalse(seen.holds(1, TO_SERVER, "dcerpc.iface", INTERFACE + ",<2"));
        assertFalse(seen.holds(0, TO_SERVER, "dcerpc.iface", INTERFACE));
        assertTrue(seen.holds(1, TO_SERVER, "dcerpc.opnum", "3, 10-20"));
        assertFalse(seen.holds(1, TO_SERVER, "dcerpc.opnum", "16-20"));
        assertEquals(List.of("arguments"), seen.texts(1, TO_SERVER, "dcerpc.stub_data"));
    }

    @Test
    void aRefusedInterfaceDoesNotMatch() {
        assertFalse(call(2, REQUEST).holds(1, TO_SERVER, "dcerpc.iface", INTERFACE));
    }

    @Test
    void refusesMalformedArguments() {
        Dissection seen = call(0, REQUEST);
        assertThrows(IllegalArgumentException.class, () -> seen.holds(1, TO_SERVER, "dcerpc.iface", "1-2-3-4-5"));
        assertThrows(IllegalArgumentException.class, () -> seen.holds(1, TO_SERVER, "dcerpc.opnum", "9-3"));
        assertThrows(IllegalArgumentException.class, () -> seen.holds(1, TO_SERVER, "dcerpc.opnum", "65536"));
    }

    private static String datagram(int flags, String body) {
        return hex("0400")
                + number(1, flags)
                + hex("00 10000000")
                + "\0".repeat(16)
                + ON_THE_WIRE
                + "A".repeat(16)
                + hex("00000000 01000000 09000000 0400 ffffffff")
                + little(2, body.length())
                + hex("0000 0000")
                + body;
    }

    @Test
    void joinsTheFragmentsOfADatagramCall() {
        Traffic traffic = new Traffic();
        traffic.udp(135).toServer(datagram(4, "first ")).toServer(datagram(6, "last"));
        Dissection seen = new Dissection().run(traffic);
        assertEquals(List.of("first last"), seen.texts(0, TO_SERVER, "dcerpc.stub_data"));
        assertTrue(seen.holds(0, TO_SERVER, "dcerpc.iface", INTERFACE + ",1"));
        assertTrue(seen.holds(0, TO_SERVER, "dcerpc.opnum", "4"));
    }

    @Test
    void survivesDamagedMessages() {
        for (int seed = 0; seed < 60; seed++) {
            call(0, Wire.damaged(BIND + REQUEST, 2, seed)).assertSound();
        }
    }
}
