package dev.weir.engine.protocol.pop3;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.ParserBench;
import dev.weir.engine.testkit.Traffic;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class Pop3Test {
    @Property(tries = 20, seed = "1")
    void responsesJoinTheirCommandsHoweverTheyAreCut(@ForAll @IntRange(min = 1, max = 40) int segmentSize) {
        Traffic traffic = new Traffic();
        traffic.tcp(110)
                .handshake()
                .segmentSize(segmentSize)
                .toClient("+OK the server is ready now\r\n")
                .toServer("USER somebody@example.com\r\nLIST\r\nRETR\r\n")
                .toClient("+OK\r\n+OK two\r\n1 9\r\n2 8\r\n.\r\n-ERR which\r\n");
        Dissection pop3 = new Dissection().run(traffic);
        assertEquals(
                "pop3{request{command=LIST args[]} response{success=true status=OK header=two data[1 9 2 8]}}",
                pop3.log(2, Map.of()));
        assertEquals(List.of("incorrect_argument_count"), pop3.transaction(3).events());
        assertEquals(List.of(), pop3.packetEvents, "USER is not taken for FTP");
    }

    @Test
    void unansweredCommandsAreGivenUp() {
        ParserBench pop3 = new ParserBench(new Pop3Protocol(), Map.of("app-layer.protocols.pop3.max-tx", "2"))
                .toServer("NOOP\r\n".repeat(4));
        assertEquals(List.of("too_many_transactions"), pop3.events(0));
        assertEquals(List.of(), pop3.events(1));
    }
}
