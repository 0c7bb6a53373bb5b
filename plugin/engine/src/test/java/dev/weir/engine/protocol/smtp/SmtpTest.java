package dev.weir.engine.protocol.smtp;

import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.damaged;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.ParserBench;
import dev.weir.engine.testkit.Traffic;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SmtpTest {
    private static final String ENVELOPE =
            "EHLO me\r\nMAIL FROM: <a@example.com> SIZE=9\r\nRCPT TO:<b@example.com>\r\n";
    private static final String MAIL = String.join(
            "\r\n",
            "Subject: two",
            "  lines",
            "Content-Type: multipart/mixed; boundary=\"b;1\"",
            "",
            "--b;1",
            "Content-Transfer-Encoding: quoted-printable",
            "",
            "see http://exam=",
            "ple.com/=41 now",
            "--b;1",
            "Content-Type: message/rfc822",
            "",
            "Content-Disposition: attachment; filename*0=\"a\"; filename*1=.exe",
            "Content-Transfer-Encoding: base64",
            "",
            "TVqQ",
            "QU",
            "I=",
            "--b;1",
            "Content-Type: text/plain; name=b.txt",
            "",
            "one",
            "two",
            "--b;1--",
            ".",
            "");

    private static ParserBench session(int pieceLength) {
        return new ParserBench(new SmtpProtocol())
                .inPiecesOf(pieceLength)
                .toClient("220 mx\r\n")
                .toServer(ENVELOPE)
                .toClient("250 OK\r\n".repeat(3));
    }

    private static ParserBench send(String mail, int pieceLength) {
        return session(pieceLength).toServer("DATA\r\n").toClient("354 Go\r\n").toServer(mail);
    }

    @Property(tries = 30, seed = "1")
    void aMailIsTakenApartHoweverItIsCut(@ForAll @IntRange(min = 1, max = 200) int pieceLength) {
        ParserBench smtp = send(MAIL, pieceLength);
        assertEquals("<a@example.com>", smtp.request(0, "smtp.mail_from"));
        assertEquals("two lines", smtp.request(0, "email.subject"));
        assertEquals("example.com/A", smtp.request(0, "email.url"));
        assertEquals("a.exe", smtp.request(0, "file.name"));
        assertEquals("MZ\220AB", smtp.request(0, "file.data"));
        assertEquals("one\r\ntwo", smtp.buffer(0, TO_SERVER, "file.data", 1));
        assertEquals(List.of(), smtp.events(0));
    }

    @Test
    void anAttachedMailIsReadWhetherOrNotItIsEncodedAsItClaims() {
        String claim = "Content-Type: message/rfc822; name=a.eml\r\nContent-Transfer-Encoding: base64\r\n\r\n";
        assertEquals("To: b", send(claim + "VG86IGI=\r\n.\r\n", 99).request(0, "file.data"));
        assertEquals("MZ", send(claim + "To: b\r\n\r\nMZ\r\n.\r\n", 99).request(0, "file.data"));
    }

    @Test
    void chunksAreNotTakenForCommands() {
        ParserBench smtp = session(5).toServer("BDAT 6 LAST\r\nDATA\r\nMAIL FROM:<c>\r\n");
        assertEquals("<c>", smtp.request(1, "smtp.mail_from"));
    }

    @Test
    void startTlsSwitchesOnlyIfTheServerAgrees() {
        ParserBench smtp = session(100).toServer("STARTTLS\r\n").toClient("454 No\r\n");
        assertEquals(List.of("tls_rejected"), smtp.events(0));
        assertEquals(List.of("tls"), smtp.toServer("STARTTLS\r\n").toClient("220 Go\r\n").switches);
    }

    @Test
    void thePacketThatCompletesASwitchCannotStartAnother() {
        Traffic traffic = new Traffic();
        traffic.tcp(25)
                .handshake()
                .toClient("220 mx\r\n")
                .toServer("EHLO a.example.com\r\nSTARTTLS\r\n")
                .toClient("250 OK\r\n220 Go\r\n")
                .toClient("HTTP/1.1 101 Switch\r\nUpgrade: h2c\r\n\r\n");
        assertTrue(new Dissection().run(traffic).transaction(0).events().contains("failed_protocol_change"));
    }

    @Property(tries = 300, seed = "1")
    void aDamagedMailStillEnds(@ForAll long seed) {
        assertTrue(send(damaged(MAIL, 0, seed) + "\r\n.\r\n", 50)
                .transactions
                .get(0)
                .isComplete(TO_SERVER));
    }
}
