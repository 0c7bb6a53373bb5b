package dev.weir.engine.header;

import dev.weir.engine.app.Row;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.Packet;
import org.jspecify.annotations.Nullable;

/** The numbers of an ONC RPC call that starts a packet's payload, on any port. */
enum RpcField implements Row.PacketFieldReader {
    PROGRAM("rpc.program", 12),
    VERSION("rpc.version", 16),
    PROCEDURE("rpc.procedure", 20);

    private static final int RECORD_MARK_LENGTH = 4;
    private static final int TYPE_OFFSET = 4;
    private static final int HEADER_LENGTH = 24;

    final String keyword;
    private final int offset;

    RpcField(String keyword, int offset) {
        this.keyword = keyword;
        this.offset = offset;
    }

    @Override
    public long read(Packet packet, @Nullable Flow flow, int index) {
        int start = packet.payloadFrom + (packet.isTcp() ? RECORD_MARK_LENGTH : 0);
        boolean call = (packet.isTcp() || packet.isUdp())
                && packet.payloadTo - start >= HEADER_LENGTH
                && Bytes.i32(packet.data, start + TYPE_OFFSET) == 0;
        return call ? Bytes.u32(packet.data, start + offset) : Row.ABSENT;
    }
}
