package dev.weir.engine.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.base.Direction;
import dev.weir.engine.testkit.Frames;
import dev.weir.engine.testkit.Traffic;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChecksumsTest {
    @Property(tries = 300, seed = "1")
    void sumsAsTheSlowWayDoes(@ForAll byte[] data) {
        byte[] shifted = Frames.join(new byte[] {1, 2, 3}, data, new byte[] {4});
        assertEquals(Frames.checksum(data), (short) ~Checksums.sum(shifted, 3, 3 + data.length));
    }

    @ParameterizedTest
    @CsvSource({"10.0.0.1, 10.0.0.2", "2001:db8::1, 2001:db8::2"})
    void noticesOneChangedByte(String client, String server) {
        Traffic traffic = new Traffic();
        traffic.tcp(client, 1, server, 2).unacknowledged(Direction.TO_SERVER, "odd");
        traffic.udp(client, 1, server, 2).toServer("even");
        for (Packet packet : traffic.packets()) {
            assertTrue(Checksums.isTransportValid(packet));
            packet.data[packet.payloadTo - 1]++;
            assertFalse(Checksums.isTransportValid(packet));
        }
    }
}
