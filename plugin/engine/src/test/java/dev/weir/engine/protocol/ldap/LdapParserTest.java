package dev.weir.engine.protocol.ldap;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.der;
import static dev.weir.engine.testkit.Wire.number;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.Wire;
import java.util.List;
import org.junit.jupiter.api.Test;

class LdapParserTest {
    private static final String SEARCH = message(
            7,
            0x63,
            der(4, "dc=lab")
                    + der(10, "\2")
                    + der(10, "\0")
                    + der(2, "\0")
                    + der(2, "\0")
                    + der(1, "\0")
                    + der(0x87, "cn")
                    + der(0x30, der(4, "mail") + der(4, "uid")));
    private static final String ENTRY =
            message(7, 0x64, der(4, "cn=eve") + der(0x30, der(0x30, der(4, "mail") + der(0x31, der(4, "e@lab")))));
    private static final String DONE = message(7, 0x65, der(10, "\4") + der(4, "") + der(4, "too many"));

    private static String message(int id, int tag, String body) {
        return der(0x30, der(2, number(1, id)) + der(tag, body));
    }

    private static Traffic exchange(String request, String responses) {
        Traffic traffic = new Traffic();
        traffic.tcp(389).handshake().segmentSize(11).toServer(request).toClient(responses);
        return traffic;
    }

    @Test
    void aSearchAndAllItsResultsAreOneTransaction() {
        Dissection seen = new Dissection().run(exchange(SEARCH, ENTRY + DONE));
        assertEquals(List.of("dc=lab"), seen.texts(0, TO_SERVER, "ldap.request.dn"));
        assertEquals(List.of("mail", "uid"), seen.texts(0, TO_SERVER, "ldap.request.attribute_type"));
        assertEquals(List.of("cn=eve", ""), seen.texts(0, TO_CLIENT, "ldap.responses.dn"));
        assertEquals(List.of("too many"), seen.texts(0, TO_CLIENT, "ldap.responses.message"));
        assertEquals(2, seen.number(0, TO_CLIENT, "ldap.responses.count"));
        assertEquals(4, seen.number(0, TO_CLIENT, "ldap.responses.result_code"));
    }

    @Test
    void keepsTheResultWhenThereAreTooManyResponses() {
        Dissection seen = new Dissection()
                .set("app-layer.protocols.ldap.max-responses", "2")
                .run(exchange(SEARCH, ENTRY.repeat(5) + DONE));
        assertEquals(3, seen.number(0, TO_CLIENT, "ldap.responses.count"));
        assertEquals(List.of("too_many_responses"), seen.transaction(0).events());
    }

    @Test
    void endsTheOldestRequestWhenTooManyWait() {
        Dissection seen =
                new Dissection().set("app-layer.protocols.ldap.max-tx", "2").run(exchange(SEARCH.repeat(3), DONE));
        assertEquals(List.of("too_many_transactions"), seen.transaction(0).events());
        assertEquals(1, seen.number(1, TO_CLIENT, "ldap.responses.count"));
        assertEquals(1, seen.count("app_layer.evicted.ldap"));
    }

    @Test
    void survivesDamagedMessages() {
        for (int seed = 0; seed < 60; seed++) {
            new Dissection()
                    .run(exchange(SEARCH + Wire.damaged(SEARCH, 2, seed), Wire.damaged(ENTRY + DONE, 2, seed)))
                    .assertSound();
        }
    }
}
