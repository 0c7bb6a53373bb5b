package dev.weir.engine.protocol.nfs;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.hex;
import static dev.weir.engine.testkit.Wire.number;
import static dev.weir.engine.testkit.Wire.sized;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.TcpConversation;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.Wire;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RpcParserTest {
    private static final String HANDLE = opaque("handle");

    private static String opaque(String bytes) {
        return sized(4, bytes) + "\0".repeat(-bytes.length() & 3);
    }

    private static String record(String message) {
        return number(4, 0x80000000L + message.length()) + message;
    }

    private static String call(int xid, int version, int procedure, String arguments) {
        String caller = opaque(number(4, 0) + opaque("lab-1") + number(4, 1000) + number(4, 100) + number(4, 0));
        return record(number(4, xid)
                + hex("00000000 00000002 000186a3")
                + number(4, version)
                + number(4, procedure)
                + number(4, 1)
                + caller
                + number(8, 0)
                + arguments);
    }

    private static String reply(int xid, String results) {
        return record(number(4, xid) + number(4, 1) + "\0".repeat(20) + results);
    }

    private static TcpConversation lookUp(Traffic traffic) {
        return traffic.tcp(2049)
                .handshake()
                .toServer(call(1, 3, 3, opaque("root") + opaque("notes.txt")))
                .toClient(reply(1, HANDLE));
    }

    private static String write(int xid, long offset, int stability, String content) {
        return call(
                xid,
                3,
                7,
                HANDLE + number(8, offset) + number(4, content.length()) + number(4, stability) + opaque(content));
    }

    @Test
    void namesAWrittenFileByItsLookUp() {
        for (int size : List.of(13, 1460)) {
            Traffic traffic = new Traffic();
            lookUp(traffic).segmentSize(size).toServer(write(2, 0, 0, "a".repeat(3001)) + write(3, 3001, 2, "end"));
            Dissection seen = new Dissection().run(traffic);
            assertTrue(seen.log(0, Map.of()).contains("creds{machine_name=lab-1 uid=1000 gid=100}"));
            assertEquals(List.of("notes.txt"), seen.texts(1, TO_SERVER, "file.name"));
            assertEquals(List.of("a".repeat(3001) + "end"), seen.texts(1, TO_SERVER, "file.data"));
        }
    }

    @Test
    void aRangeOfProceduresIncludesItsEnds() {
        Traffic traffic = new Traffic();
        lookUp(traffic);
        Dissection seen = new Dissection().run(traffic);
        assertTrue(seen.holds(0, TO_SERVER, "nfs_procedure", "3<>5"));
        assertFalse(seen.holds(0, TO_SERVER, "nfs_procedure", ">3"));
    }

    private static String compoundRead() {
        return call(
                5,
                4,
                1,
                opaque("") + number(4, 0) + number(4, 2) + number(4, 22) + HANDLE + number(4, 25) + "\0".repeat(28));
    }

    private static String compoundReply() {
        return reply(
                5, opaque("") + number(4, 2) + hex("00000016 00000000 00000019 00000000 00000001") + opaque("content"));
    }

    @Test
    void readsAFileOutOfACompound() {
        Traffic traffic = new Traffic();
        traffic.tcp(2049).handshake().toServer(compoundRead()).toClient(compoundReply());
        Dissection seen = new Dissection().run(traffic);
        assertEquals(4, seen.number(0, TO_SERVER, "nfs.version"));
        assertEquals(List.of("content"), seen.texts(0, TO_CLIENT, "file.data"));
    }

    @Test
    void survivesDamagedMessages() {
        for (int seed = 0; seed < 100; seed++) {
            Traffic traffic = new Traffic();
            lookUp(traffic)
                    .toServer(Wire.damaged(write(2, 0, 2, "abc") + compoundRead(), 4, seed))
                    .toClient(Wire.damaged(compoundReply(), 8, seed));
            new Dissection().run(traffic).assertSound();
        }
    }
}
