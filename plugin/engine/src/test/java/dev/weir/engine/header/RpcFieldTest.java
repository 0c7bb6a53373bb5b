package dev.weir.engine.header;

import static dev.weir.engine.testkit.Wire.hex;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.app.Row;
import dev.weir.engine.testkit.Traffic;
import org.junit.jupiter.api.Test;

class RpcFieldTest {
    private static final String CALL = hex("00000009 00000000 00000002 000186a0 00000004 00000003");

    private static long read(RpcField field, Traffic traffic) {
        return field.read(traffic.packets().get(0), null, 0);
    }

    @Test
    void readsACallInADatagramOrAfterARecordMark() {
        Traffic datagram = new Traffic();
        datagram.udp(111).toServer(CALL);
        Traffic stream = new Traffic();
        stream.tcp(111).toServer(hex("80000018") + CALL);
        assertEquals(100_000, read(RpcField.PROGRAM, datagram));
        assertEquals(4, read(RpcField.VERSION, stream));
        assertEquals(3, read(RpcField.PROCEDURE, stream));
    }

    @Test
    void aReplyHasNoProgram() {
        Traffic traffic = new Traffic();
        traffic.udp(111).toServer(hex("00000009 00000001") + CALL);
        assertEquals(Row.ABSENT, read(RpcField.PROGRAM, traffic));
    }
}
