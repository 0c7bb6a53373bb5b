package dev.weir.engine.protocol.ssh;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.number;
import static dev.weir.engine.testkit.Wire.sized;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SshTest {
    private static final String LISTS = Stream.of("kex", "host", "e1", "e2", "m1", "m2", "c1", "c2", "", "")
            .map(list -> sized(4, list))
            .collect(Collectors.joining());
    private static final String RECORDS = record(20, "c".repeat(16) + LISTS + "\0".repeat(5)) + record(21, "");

    private static String record(int code, String body) {
        return sized(4, "\4" + number(1, code) + body + "pads");
    }

    private static Dissection exchange(String client, String server, int segmentSize) {
        Traffic traffic = new Traffic();
        traffic.tcp(2222).handshake().segmentSize(segmentSize).toClient(server).toServer(client);
        return new Dissection().wanting("ssh.hassh").run(traffic);
    }

    @Property(tries = 30, seed = "1")
    void bannersAndFingerprintsAreReadHoweverTheyAreCut(@ForAll @IntRange(min = 1, max = 150) int segmentSize) {
        Dissection ssh = exchange("SSH-2.0-Client_1 note\r\n" + RECORDS, "SSH-1.99-Server\n" + RECORDS, segmentSize);
        assertEquals(List.of("Client_1"), ssh.texts(0, TO_SERVER, "ssh.software"));
        assertEquals(List.of("1.99"), ssh.texts(0, TO_CLIENT, "ssh.proto"));
        assertEquals(List.of("kex;e2;m2;c2"), ssh.texts(0, TO_CLIENT, "ssh.hassh.server.string"));
        assertTrue(ssh.log(0, Map.of()).contains("hassh{hash=ca3028913da64054e1ed49c6e11b647c string=kex;e1;m1;c1}"));
        assertTrue(ssh.flow().noPayloadInspection);
    }

    @Test
    void oddBannersAndRecordsRaiseEvents() {
        String longBanner = "SSH-2.0-" + "x".repeat(300) + "\r\n";
        assertEquals(
                List.of("long_banner", "invalid_banner"),
                exchange("SSH-2.0\r\n", longBanner, 100).transaction(0).events());
        assertEquals(
                List.of("invalid_record"),
                exchange("SSH-2.0-a\n" + "\0".repeat(6), "SSH-2.0-b\n", 100)
                        .transaction(0)
                        .events());
    }
}
