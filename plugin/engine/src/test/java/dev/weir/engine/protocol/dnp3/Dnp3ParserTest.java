package dev.weir.engine.protocol.dnp3;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.hex;
import static dev.weir.engine.testkit.Wire.little;
import static dev.weir.engine.testkit.Wire.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.Wire;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class Dnp3ParserTest {
    private static final String READ = frame(0xC4, hex("c0 c0 01 3c0206"));
    private static final String ANALOGS = hex("c0 81 8000 1e0200 0304 01feff 010200");

    private static String checked(String block) {
        return block + little(2, Dnp3Parser.crc(Bytes.ascii(block), 0, block.length()));
    }

    private static String frame(int control, String segment) {
        return checked(hex("0564") + number(1, 5L + segment.length()) + number(1, control) + hex("0a00 0100"))
                + checked(segment);
    }

    private static Dissection exchange(String responses) {
        Traffic traffic = new Traffic();
        traffic.tcp(20_000).handshake().segmentSize(7).toServer(READ).toClient(responses);
        return new Dissection().set("app-layer.protocols.dnp3.enabled", "yes").run(traffic);
    }

    @Test
    void computesThePublishedCheckValue() {
        assertEquals(0xEA82, Dnp3Parser.crc(Bytes.ascii("123456789"), 0, 9));
    }

    @Test
    void joinsSegmentsAndDecodesTheirPoints() {
        Dissection seen = exchange(
                frame(0x44, hex("40") + ANALOGS.substring(0, 6)) + frame(0x44, hex("81") + ANALOGS.substring(6)));
        assertEquals(1, seen.number(0, TO_SERVER, "dnp3_func"));
        assertEquals(List.of(ANALOGS), seen.texts(1, TO_CLIENT, "dnp3.data"));
        assertTrue(seen.holds(1, TO_CLIENT, "dnp3_obj", "30,2"));
        assertTrue(seen.holds(1, TO_CLIENT, "dnp3_ind", "need_time,device_restart"));
        assertFalse(seen.holds(1, TO_CLIENT, "dnp3_ind", "need_time"));
        assertTrue(seen.log(1, Map.of()).contains("value=-2} {prefix=0 index=4 online=1"));
    }

    @Test
    void notesABadChecksumAndAnUnknownObject() {
        String sound = frame(0x44, hex("c0 c0 81 0000 c80100 0000 00"));
        assertEquals(List.of("unknown_object"), exchange(sound).transaction(1).events());
        assertEquals(
                List.of("bad_transport_crc"),
                exchange(sound.substring(0, 12) + "X" + sound.substring(13))
                        .transaction(0)
                        .events());
    }

    @Test
    void survivesDamagedObjects() {
        for (int seed = 0; seed < 100; seed++) {
            exchange(frame(0x44, hex("c0") + Wire.damaged(ANALOGS, 4, seed))).assertSound();
        }
    }
}
