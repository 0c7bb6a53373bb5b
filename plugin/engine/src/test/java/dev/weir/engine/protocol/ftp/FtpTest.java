package dev.weir.engine.protocol.ftp;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.app.Row;
import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.ParserBench;
import dev.weir.engine.testkit.Traffic;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FtpTest {
    private static final String LOGIN = "USER anonymous\r\n";
    private static final String PASSIVE = "227 Entering (203,0,113,2,7,208)\r\n";

    private static long dataChannels(int port, long pauseSeconds) {
        Traffic traffic = new Traffic();
        traffic.tcp(21)
                .handshake()
                .toClient("220 Hi\r\n")
                .toServer(LOGIN)
                .toClient("230 OK\r\n")
                .toServer("PASV\r\n")
                .toClient(PASSIVE)
                .toServer("RETR a\r\n");
        traffic.pause(pauseSeconds)
                .tcp(port)
                .handshake()
                .toClient("the bytes of a file, which look like nothing")
                .close();
        return new Dissection().run(traffic).count("app_layer.flow.ftp-data");
    }

    @Property(tries = 20, seed = "1")
    void repliesJoinTheirCommandsHoweverTheyAreCut(@ForAll @IntRange(min = 1, max = 40) int segmentSize) {
        Traffic traffic = new Traffic();
        traffic.tcp(21)
                .handshake()
                .segmentSize(segmentSize)
                .toClient("220 Hi\r\n")
                .toServer(LOGIN)
                .toClient("230 OK\r\n")
                .toServer("pasv\r\nRETR a b\r\n")
                .toClient(PASSIVE + "150 Sending\r\n226 Sent\r\n");
        Dissection ftp = new Dissection().run(traffic);
        assertEquals(List.of("PASV"), ftp.texts(2, TO_SERVER, "ftp.command"));
        assertEquals(List.of("a b"), ftp.texts(3, TO_SERVER, "ftp.command_data"));
        assertEquals(List.of("150", "226"), ftp.texts(3, TO_CLIENT, "ftp.completion_code"));
    }

    @Test
    void aPortOnAThirdHostIsABounce() {
        Traffic traffic = new Traffic();
        traffic.tcp(21).handshake().toServer("PORT 10,0,0,1,4,0\r\nPORT 10,0,0,2,4,0\r\n");
        Dissection ftp = new Dissection().run(traffic);
        assertFalse(ftp.holds(0, TO_SERVER, "ftpbounce", ""));
        assertTrue(ftp.holds(1, TO_SERVER, "ftpbounce", ""));
    }

    @Test
    void onlyTheAnnouncedPortIsADataChannelAndNotForLong() {
        assertEquals(1, dataChannels(2000, 0));
        assertEquals(0, dataChannels(2001, 0));
        assertEquals(0, dataChannels(2000, 31));
    }

    @Test
    void oddCommandsRaiseEvents() {
        ParserBench ftp = new ParserBench(new FtpProtocol())
                .inPiecesOf(1000)
                .toServer("RETR a\r\nCWD " + "x".repeat(9000) + "\r\nNOOP\r\n");
        assertEquals(List.of("file_before_port"), ftp.events(0));
        assertEquals(List.of("request_command_too_long"), ftp.events(1));
        assertEquals("NOOP", ftp.request(2, "ftp.command"));
    }

    @Test
    void anActivePortIsTakenFromTheCommand() {
        ParserBench ftp = new ParserBench(new FtpProtocol())
                .toServer("EPRT |2|::1|4660|\r\n")
                .toClient("200 OK\r\n");
        assertEquals(4660, ftp.field(0, TO_SERVER, "ftp.dynamic_port", 0));
        assertTrue(ftp.holds(0, TO_SERVER, "ftp.mode", "active"));
        ftp.transactions.get(0).release();
        assertEquals(Row.ABSENT, ftp.toClient("421 Bye\r\n").field(1, TO_SERVER, "ftp.dynamic_port", 0));
    }
}
