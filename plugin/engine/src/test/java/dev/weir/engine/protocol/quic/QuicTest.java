package dev.weir.engine.protocol.quic;

import static dev.weir.engine.base.Bytes.ascii;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.TlsMessages.clientHello;
import static dev.weir.engine.testkit.Wire.damaged;
import static dev.weir.engine.testkit.Wire.hex;
import static dev.weir.engine.testkit.Wire.number;
import static dev.weir.engine.testkit.Wire.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.UdpExchange;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class QuicTest {
    private static final String HELLO = clientHello("www.example");
    private static final String GOOGLE = hex("c3") + "Q046" + hex("50") + "identity" + number(4, 1) + "h".repeat(12)
            + hex("a0 01 0025") + "CHLO" + hex("0200 0000") + "SNI\0" + hex("09000000") + "UAID" + hex("0d000000")
            + "a.example" + "tool";

    /** Protects a client's packet with the keys that appendix A of RFC 9001 lists for its connection id. */
    private static String initial(int packetNumber, String frames) throws GeneralSecurityException {
        byte[] header = ascii(hex("c0 00000001 08 8394c8f03e515708 00 00")
                + number(2, 0x4000 + frames.length() + 17)
                + number(1, packetNumber));
        byte[] nonce = ascii(hex("fa044b2f42a3fd3b46fb25") + number(1, 0x5C ^ packetNumber));
        Cipher seal = Cipher.getInstance("AES/GCM/NoPadding");
        seal.init(Cipher.ENCRYPT_MODE, key("1f369613dd76d5467730efcbe3b1a22d"), new GCMParameterSpec(128, nonce));
        seal.updateAAD(header);
        byte[] sealed = seal.doFinal(ascii(frames));
        Cipher masking = Cipher.getInstance("AES/ECB/NoPadding");
        masking.init(Cipher.ENCRYPT_MODE, key("9f50449e04a0e810283a1e9933adedd2"));
        byte[] mask = masking.doFinal(sealed, 3, 16);
        header[0] = (byte) (header[0] ^ (mask[0] & 0x0F));
        header[header.length - 1] ^= mask[1];
        return text(header) + text(sealed);
    }

    private static SecretKeySpec key(String digits) {
        return new SecretKeySpec(ascii(hex(digits)), "AES");
    }

    private static String crypto(int from, int to) {
        return "\6" + number(2, 0x4000 + from) + number(2, 0x4000 + to - from) + HELLO.substring(from, to);
    }

    private static Dissection send(Dissection dissection, String... datagrams) {
        Traffic traffic = new Traffic();
        UdpExchange exchange = traffic.udp(443);
        List.of(datagrams).forEach(exchange::toServer);
        return dissection.run(traffic);
    }

    private static Dissection send(String... datagrams) {
        return send(new Dissection().wanting("quic"), datagrams);
    }

    @Test
    void aHelloIsJoinedFromPiecesInAnyOrder() throws GeneralSecurityException {
        Dissection quic =
                send(initial(1, crypto(60, HELLO.length()) + "\0\1" + crypto(0, 9)), initial(2, crypto(9, 60)));
        assertEquals("quic{version=1}", quic.log(0, Map.of()));
        assertEquals(List.of("www.example"), quic.texts(1, TO_SERVER, "quic.sni"));
        assertTrue(quic.texts(1, TO_SERVER, "ja4.hash").get(0).startsWith("q13d0206h2_"));
        assertTrue(quic.log(1, Map.of()).contains("{name=alpn type=16 values[h2 http/1.1]}"));
    }

    @Test
    void aPacketThatFailsItsTagIsAnEvent() throws GeneralSecurityException {
        String packet = initial(1, crypto(0, 50));
        assertEquals(
                List.of("failed_decrypt"),
                send(packet.substring(0, packet.length() - 4) + "fake")
                        .transaction(0)
                        .events());
    }

    @Test
    void googlesHelloIsReadInTheClear() {
        Dissection quic = send(GOOGLE);
        assertEquals(List.of("Q046"), quic.texts(0, TO_SERVER, "quic.version"));
        assertEquals(List.of("a.example"), quic.texts(0, TO_SERVER, "quic.sni"));
        assertEquals(List.of("tool"), quic.texts(0, TO_SERVER, "quic.ua"));
        assertEquals(List.of("46,SNI-UAID"), quic.texts(0, TO_SERVER, "quic.cyu.string"));
    }

    @Test
    void withNoRuleOrLogForItQuicIsOnlyRecognised() {
        Dissection quic = send(new Dissection(), GOOGLE);
        assertEquals("quic", quic.session().protocolName());
        assertEquals(0, quic.session().transactionCount());
    }

    @Property(tries = 100, seed = "1")
    void damagedPacketsNeverUpsetTheParser(@ForAll long seed) throws GeneralSecurityException {
        String sealed = initial(1, damaged(crypto(0, HELLO.length()), 0, seed));
        assertEquals(0, send(sealed).count("app_layer.error.internal"));
        assertEquals(0, send(damaged(GOOGLE, 0, seed)).count("app_layer.error.internal"));
    }
}
