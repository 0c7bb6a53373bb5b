package dev.weir.engine.protocol.dht;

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

class DhtTest {
    private static final String ID = "2:id20:" + "A".repeat(20);
    private static final String ANSWER = "d1:rd" + ID + "6:valuesl6:" + hex("0a000009 1ae1") + "ee1:t1:a1:y1:re";

    private static Dissection run(String answer) {
        Traffic traffic = new Traffic();
        traffic.udp(6881)
                .toServer("d1:ad" + ID + "e1:q9:get_peers1:t1:a1:y1:qe")
                .toClient(answer);
        return new Dissection().run(traffic);
    }

    @Test
    void queriesAndAnswersAreLogged() {
        Dissection dht = run(ANSWER);
        assertTrue(dht.log(0, Map.of()).startsWith("bittorrent_dht{transaction_id=61 request_type=get_peers"));
        assertTrue(dht.log(1, Map.of()).contains("values[{ip=10.0.0.9 port=6881}]"));
        assertEquals(List.of(), dht.transaction(1).events());
    }

    @Test
    void endlessNestingIsAnEvent() {
        assertEquals(
                List.of("malformed_packet"),
                run("d1:r" + "l".repeat(60_000)).transaction(1).events());
    }

    @Property(tries = 200, seed = "1")
    void damageCausesNoFault(@ForAll long seed) {
        run(damaged(ANSWER, 3, seed)).assertSound();
    }
}
