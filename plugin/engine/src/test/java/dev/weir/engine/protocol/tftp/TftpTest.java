package dev.weir.engine.protocol.tftp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TftpTest {
    @Test
    void onlyARequestWithAKnownModeIsATransaction() {
        Traffic traffic = new Traffic();
        traffic.udp(69)
                .toServer("\0\2a.bin\0OCTET\0")
                .toServer("\0\1b\0other\0")
                .toServer("\0\1unended");
        Dissection tftp = new Dissection().run(traffic);
        assertEquals("tftp{packet=write file=a.bin mode=octet}", tftp.log(0, Map.of()));
        assertEquals(2, tftp.count("app_layer.error.tftp.parser"));
    }
}
