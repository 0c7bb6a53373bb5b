package dev.weir.engine.protocol.telnet;

import static dev.weir.engine.testkit.Wire.hex;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.Wire;
import java.util.List;
import org.junit.jupiter.api.Test;

class TelnetTest {
    @Test
    void commandsPromptsAndLinesAreFrames() {
        Traffic traffic = new Traffic();
        traffic.tcp(23)
                .handshake()
                .toClient(hex("fffd18 fffa1801fff0") + "login: ")
                .toServer(hex("fffb18") + "r")
                .toServer("oot\r\n");
        Dissection telnet =
                new Dissection().wanting("telnet.ctl", "telnet.data").run(traffic);
        List<String> frames =
                telnet.frames.stream().map(frame -> Wire.text(frame.bytes())).toList();
        assertEquals(List.of(hex("fffd18"), hex("fffa1801"), hex("fff0"), "login: ", hex("fffb18")), frames);
    }
}
