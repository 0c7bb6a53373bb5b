package dev.weir.engine.protocol.pgsql;

import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.damaged;
import static dev.weir.engine.testkit.Wire.hex;
import static dev.weir.engine.testkit.Wire.sized;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.Wire;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PgsqlTest {
    private static final String STARTUP = message("", hex("00030000") + "user\0ann\0TimeZone\0UTC\0\0");
    private static final String READY = message("Z", "I");
    private static final String ROWS = message("T", hex("0001"))
            + message("D", hex("0001") + sized(4, "abc")).repeat(2)
            + message("C", "SELECT 2\0")
            + READY;

    private static String message(String type, String body) {
        return type + Wire.number(4, body.length() + 4) + body;
    }

    private static Dissection run(String startup, String answer, int segmentSize) {
        Traffic traffic = new Traffic();
        traffic.tcp(5432)
                .handshake()
                .segmentSize(segmentSize)
                .toServer(startup)
                .toClient(message("R", hex("00000003")))
                .toServer(message("p", "secret\0"))
                .toClient(READY)
                .toServer(message("Q", "SELECT a\0"))
                .toClient(answer);
        return new Dissection().run(traffic);
    }

    @Property(tries = 20, seed = "1")
    void responsesJoinTheirRequestsHoweverTheyAreCut(@ForAll @IntRange(min = 1, max = 60) int segmentSize) {
        Dissection pgsql = run(STARTUP, ROWS, segmentSize);
        assertTrue(pgsql.log(0, Map.of()).contains("optional_parameters[{time_zone=UTC}] user=ann"));
        assertEquals("pgsql{tx_id=2 request{password_redacted=true}}", pgsql.log(1, Map.of()));
        assertEquals(List.of("SELECT a"), pgsql.texts(2, TO_SERVER, "pgsql.query"));
        assertTrue(pgsql.log(2, Map.of()).contains("field_count=1 data_rows=2 data_size=6 command_completed=SELECT 2"));
    }

    @Test
    void anUnknownVersionIsAnEvent() {
        assertEquals(
                List.of("malformed_request"),
                run(message("", hex("00090000")), ROWS, 99).transaction(0).events());
    }

    @Property(tries = 200, seed = "1")
    void damageCausesNoFault(@ForAll long seed) {
        run(damaged(STARTUP, 8, seed), damaged(ROWS, 0, seed), 99).assertSound();
    }
}
