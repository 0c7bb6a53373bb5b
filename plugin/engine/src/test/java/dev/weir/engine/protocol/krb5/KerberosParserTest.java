package dev.weir.engine.protocol.krb5;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.der;
import static dev.weir.engine.testkit.Wire.number;
import static dev.weir.engine.testkit.Wire.sized;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.Wire;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class KerberosParserTest {
    private static String field(int number, int tag, String contents) {
        return der(0xA0 + number, der(tag, contents));
    }

    private static String principal(int number, String first, String second) {
        return field(number, 0x30, field(0, 2, "\1") + field(1, 0x30, der(0x1B, first) + der(0x1B, second)));
    }

    private static String reply(int cipher, int ticketCipher) {
        String ticket = field(1, 0x1B, "LAB")
                + principal(2, "cifs", "host")
                + field(3, 0x30, field(0, 2, number(1, ticketCipher)));
        return der(
                0x6D,
                der(
                        0x30,
                        field(0, 2, "\5")
                                + field(3, 0x1B, "LAB")
                                + principal(4, "eve", "admin")
                                + field(5, 0x61, der(0x30, ticket))
                                + field(6, 0x30, field(0, 2, number(1, cipher)))));
    }

    private static Dissection exchange(String answer) {
        String request = der(0x6C, der(0x30, field(1, 2, "\5") + field(4, 0x30, field(2, 0x1B, "LAB"))));
        Traffic traffic = new Traffic();
        traffic.tcp(88).handshake().segmentSize(9).toServer(sized(4, request)).toClient(sized(4, answer));
        return new Dissection().run(traffic);
    }

    @Test
    void readsTheNamesAndCiphersOfAReply() {
        Dissection seen = exchange(reply(18, 23));
        assertEquals(12, seen.number(0, TO_SERVER, "krb5_msg_type"));
        assertEquals(List.of("eve", "admin"), seen.texts(1, TO_CLIENT, "krb5.cname"));
        assertEquals(List.of("cifs", "host"), seen.texts(1, TO_CLIENT, "krb5.sname"));
        assertTrue(seen.holds(1, TO_CLIENT, "krb5.ticket_encryption", "weak"));
        assertTrue(seen.holds(1, TO_CLIENT, "krb5.ticket_encryption", "-128, rc4-hmac"));
        assertFalse(seen.holds(1, TO_CLIENT, "krb5.ticket_encryption", "18"));
        assertEquals(List.of(), seen.transaction(1).events());
    }

    @Test
    void aWeakCipherIsAnEvent() {
        assertEquals(
                List.of("weak_encryption"),
                exchange(reply(3, 18)).transaction(1).events());
    }

    @Test
    void anErrorNamesTheRequestThatFailed() {
        Dissection seen = exchange(der(0x7E, der(0x30, field(0, 2, "\5") + field(6, 2, "\7") + field(9, 0x1B, "LAB"))));
        assertEquals(7, seen.number(1, TO_CLIENT, "krb5_err_code"));
        assertTrue(seen.log(1, Map.of()).contains("failed_request=KRB_TGS_REQ error_code=KDC_ERR_S_PRINCIPAL_UNKNOWN"));
    }

    @Test
    void survivesDamagedMessages() {
        for (int seed = 0; seed < 60; seed++) {
            exchange(Wire.damaged(reply(18, 23), 2, seed)).assertSound();
        }
    }
}
