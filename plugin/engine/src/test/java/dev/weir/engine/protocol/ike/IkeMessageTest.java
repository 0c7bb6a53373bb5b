package dev.weir.engine.protocol.ike;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.hex;
import static dev.weir.engine.testkit.Wire.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.Wire;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class IkeMessageTest {
    private static final String FIRST = message(
            0x10,
            2,
            1,
            payload(
                            10,
                            hex("00000001 00000001")
                                    + payload(0, hex("01010001") + payload(0, hex("01010000 80010007 800e0080"))))
                    + payload(13, "nonce")
                    + payload(0, hex("c0ffee")));
    private static final String SECOND = message(
            0x20,
            34,
            33,
            payload(0, payload(0, hex("01010002") + payload(3, hex("0100000c")) + payload(0, hex("04000002")))));

    private static String payload(int next, String body) {
        return number(1, next) + "\0" + number(2, 4L + body.length()) + body;
    }

    private static String message(int version, int exchange, int first, String payloads) {
        return hex("0102030405060708 1112131415161718")
                + number(1, first)
                + number(1, version)
                + number(1, exchange)
                + hex("00 00000000")
                + number(4, 28L + payloads.length())
                + payloads;
    }

    private static Dissection exchange(String request, String response) {
        Traffic traffic = new Traffic();
        traffic.udp(500).toServer(request).toClient(response);
        return new Dissection().run(traffic);
    }

    @Test
    void readsThePayloadsOfVersionOne() {
        Dissection seen = exchange(FIRST, FIRST);
        assertEquals(List.of("0102030405060708"), seen.texts(0, TO_SERVER, "ike.init_spi"));
        assertEquals(List.of("c0ffee"), seen.texts(0, TO_SERVER, "ike.vendor"));
        assertEquals(5, seen.number(0, TO_SERVER, "ike.nonce_payload_length"));
        assertTrue(seen.holds(1, TO_CLIENT, "ike.chosen_sa_attribute", "sa_key_length=128"));
        assertFalse(seen.holds(1, TO_CLIENT, "ike.chosen_sa_attribute", "alg_enc=5"));
    }

    @Test
    void judgesTheProposalsOfVersionTwo() {
        Dissection seen = exchange(SECOND, SECOND);
        assertEquals(
                List.of("weak_crypto_dh", "weak_crypto_no_auth"),
                seen.transaction(0).events());
        assertTrue(
                seen.log(1, Map.of()).contains("alg_enc=ENCR_AES_CBC alg_auth=NONE alg_prf=PRF_NULL alg_dh=Modp1024"));
    }

    @Test
    void survivesDamagedMessages() {
        for (int seed = 0; seed < 100; seed++) {
            exchange(FIRST, Wire.damaged(seed % 2 == 0 ? FIRST : SECOND, 16, seed))
                    .assertSound();
        }
    }
}
