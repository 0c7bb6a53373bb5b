package dev.weir.engine.protocol.smb;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.hex;
import static dev.weir.engine.testkit.Wire.little;
import static dev.weir.engine.testkit.Wire.sized;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.TcpConversation;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.Wire;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SmbParserTest {
    private static final String HANDLE = hex("0102030405060708 090a0b0c0d0e0f10");
    private static final String SERVICE_CONTROL = "367abb81-9844-35f1-ad32-98f038001003";

    private static String zeros(int count) {
        return "\0".repeat(count);
    }

    private static String wide(String text) {
        return Wire.text(text.getBytes(StandardCharsets.UTF_16LE));
    }

    private static String message(int command, boolean response, int number, String body) {
        return sized(
                4,
                "\376SMB" + little(2, 64) + zeros(6) + little(2, command) + zeros(2) + little(4, response ? 1 : 0)
                        + zeros(4) + little(8, number) + zeros(4) + little(4, 5) + little(8, 77) + zeros(16) + zeros(2)
                        + body);
    }

    private static String write(int number, long offset, String content) {
        return message(
                9,
                false,
                number,
                little(2, 112) + little(4, content.length()) + little(8, offset) + HANDLE + zeros(16) + content);
    }

    private static TcpConversation open(Traffic traffic, int shareType, String name) {
        String share = wide("\\\\host\\share");
        return traffic.tcp(445)
                .handshake()
                .toServer(message(3, false, 1, zeros(2) + little(2, 72) + little(2, share.length()) + share))
                .toClient(message(3, true, 1, little(1, shareType) + zeros(13)))
                .toServer(message(
                        5,
                        false,
                        2,
                        zeros(34)
                                + little(4, 2)
                                + zeros(4)
                                + little(2, 120)
                                + little(2, 2L * name.length())
                                + zeros(8)
                                + wide(name)))
                .toClient(message(5, true, 2, zeros(62) + HANDLE + zeros(8)));
    }

    private static String close() {
        return message(6, false, 9, zeros(6) + HANDLE);
    }

    private static String first(int command, boolean response, String words, String bytes) {
        return "\377SMB" + little(1, command) + zeros(4) + little(1, response ? 0x80 : 0) + little(2, 0x4000)
                + zeros(20) + little(1, words.length() / 2) + words + little(2, bytes.length()) + bytes;
    }

    @Test
    void putsAFileTogetherHoweverItsChunksAndSegmentsCome() {
        for (int size : List.of(7, 700, 1460)) {
            Traffic traffic = new Traffic();
            open(traffic, 1, "notes.txt")
                    .segmentSize(size)
                    .toServer(write(3, 3000, "end") + write(4, 0, "a".repeat(3000)) + close());
            Dissection seen = new Dissection().run(traffic);
            assertEquals(List.of("\\\\host\\share"), seen.texts(0, TO_SERVER, "smb.share"));
            assertEquals(List.of("notes.txt"), seen.texts(2, TO_SERVER, "file.name"));
            assertEquals(List.of("a".repeat(3000) + "end"), seen.texts(2, TO_SERVER, "file.data"));
        }
    }

    @Test
    void keepsTheFirstCopyOfOverlappingBytesAndSaysSo() {
        Traffic traffic = new Traffic();
        open(traffic, 1, "f").toServer(write(3, 0, "abcd") + write(4, 2, "XXef") + close());
        Dissection seen = new Dissection().run(traffic);
        assertEquals(List.of("abcdef"), seen.texts(2, TO_SERVER, "file.data"));
        assertEquals(List.of("file_overlap"), seen.transaction(2).events());
    }

    @Test
    void aFullQueueRefusesEarlyChunksButStillTakesTheOneThatIsDue() {
        Traffic traffic = new Traffic();
        open(traffic, 1, "f").toServer(write(3, 1, "b") + write(4, 2, "c") + write(5, 0, "a") + close());
        Dissection seen = new Dissection()
                .set("app-layer.protocols.smb.max-write-queue-cnt", "1")
                .run(traffic);
        assertEquals(List.of("write_queue_cnt_exceeded"), seen.transaction(2).events());
        assertEquals(List.of("ab"), seen.texts(2, TO_SERVER, "file.data"));
    }

    @Test
    void aDownloadStaysOpenToRulesUntilItsFileIsClosed() {
        Traffic traffic = new Traffic();
        TcpConversation conversation = open(traffic, 1, "f")
                .toServer(message(8, false, 4, zeros(2) + little(4, 3) + zeros(8) + HANDLE + zeros(17)))
                .toClient(message(8, true, 4, little(2, 80) + little(4, 3) + zeros(8) + "abc"));
        assertFalse(new Dissection().run(traffic).transaction(2).isComplete(TO_CLIENT));
        conversation.toServer(close());
        assertEquals(List.of("abc"), new Dissection().run(traffic).texts(2, TO_CLIENT, "file.data"));
    }

    @Test
    void aFileThatIsNeverClosedShowsWhenItsStreamEnds() {
        Traffic traffic = new Traffic();
        open(traffic, 1, "f").toServer(write(3, 0, "abc")).close();
        assertEquals(List.of("abc"), new Dissection().run(traffic).texts(2, TO_SERVER, "file.data"));
    }

    @Test
    void findsTheNextRecordAfterAGap() {
        Traffic traffic = new Traffic();
        open(traffic, 1, "f").lose(TO_SERVER, 50).toServer("the tail of a record" + write(3, 0, "abc") + close());
        assertEquals(List.of("abc"), new Dissection().run(traffic).texts(2, TO_SERVER, "file.data"));
    }

    @Test
    void readsCallsOnAPipe() {
        String bind = hex("05000b03 10000000 4800 0000 01000000")
                + zeros(8)
                + hex("01000000 0000 0100")
                + hex("81bb7a36 4498 f135 ad3298f038001003 02000000")
                + zeros(20);
        String accepted = hex("05000c03 10000000 3800 0000 01000000") + zeros(12) + hex("01000000") + zeros(24);
        Traffic traffic = new Traffic();
        open(traffic, 2, "svcctl")
                .toServer(write(3, 0, bind))
                .toServer(message(8, false, 4, zeros(2) + little(4, 1024) + zeros(8) + HANDLE + zeros(17)))
                .toClient(message(8, true, 4, little(2, 80) + little(4, accepted.length()) + zeros(8) + accepted))
                .toServer(write(5, 0, hex("05000003 10000000 1c00 0000 02000000 00000000 0000 0c00") + "stub"));
        Dissection seen = new Dissection().run(traffic);
        assertEquals(List.of("\\\\host\\share"), seen.texts(0, TO_SERVER, "smb.named_pipe"));
        assertTrue(seen.holds(3, TO_SERVER, "dcerpc.iface", SERVICE_CONTROL));
        assertTrue(seen.holds(3, TO_SERVER, "dcerpc.opnum", "12"));
        assertEquals(List.of("stub"), seen.texts(3, TO_SERVER, "dcerpc.stub_data"));
    }

    @Test
    void readsTheUserOfAnNtlmLogOn() {
        String token = "NTLMSSP\0" + little(4, 3) + zeros(16) + hex("0600 0600 40000000 0600 0600 46000000") + zeros(20)
                + wide("LAB") + wide("eve");
        Traffic traffic = new Traffic();
        traffic.tcp(445)
                .handshake()
                .toServer(
                        message(1, false, 1, zeros(10) + little(2, 88) + little(2, token.length()) + zeros(8) + token));
        Dissection seen = new Dissection().run(traffic);
        assertEquals(List.of("eve"), seen.texts(0, TO_SERVER, "smb.ntlmssp_user"));
        assertEquals(List.of("LAB"), seen.texts(0, TO_SERVER, "smb.ntlmssp_domain"));
    }

    @Test
    void readsVersionOneAfterANetBiosSessionRequest() {
        Traffic traffic = new Traffic();
        traffic.tcp(139)
                .handshake()
                .toServer(hex("81000044") + "A".repeat(68))
                .toClient(hex("82000000"))
                .toServer(sized(4, first(0x72, false, "", "\2OLD\0\2NT LM 0.12\0")))
                .toClient(sized(4, first(0x72, true, little(2, 1), "")));
        Dissection seen = new Dissection().run(traffic);
        assertEquals(1, seen.number(0, TO_SERVER, "smb.version"));
        assertTrue(seen.log(0, Map.of()).contains("dialect=NT LM 0.12 command=SMB1_COMMAND_NEGOTIATE_PROTOCOL"));
    }

    @Test
    void aChainOfCommandsThatPointsAtItselfEnds() {
        Traffic traffic = new Traffic();
        traffic.tcp(445).handshake().toServer(sized(4, first(0x74, false, hex("7400 2000"), "")));
        assertEquals(1, new Dissection().run(traffic).session().transactionCount());
    }

    @Test
    void survivesDamagedMessages() {
        for (int command = 0; command < 0xA5; command++) {
            String old = sized(4, first(command, false, hex("ff00") + "\1\0".repeat(20), "name\0other\0"));
            String answer = sized(4, first(command, true, hex("ff00") + "\1\0".repeat(20), "IPC\0"));
            String current = message(command % 19, false, 3, "\1\0".repeat(40));
            Traffic traffic = new Traffic();
            open(traffic, 1 + command % 2, "f")
                    .toServer(Wire.damaged(old, 36, command)
                            + Wire.damaged(current, 68, command)
                            + Wire.damaged(write(4, 0, "abc"), 68, command))
                    .toClient(Wire.damaged(answer, 36, command)
                            + message(command % 19, true, 3, "\1\0".repeat(command % 40)));
            new Dissection().run(traffic).assertSound();
        }
    }
}
