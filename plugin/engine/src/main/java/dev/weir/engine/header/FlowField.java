package dev.weir.engine.header;

import dev.weir.engine.app.Row;
import dev.weir.engine.base.Direction;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.stream.TcpSession;
import dev.weir.engine.stream.TcpState;
import org.jspecify.annotations.Nullable;

/** The numbers of a packet's flow and of its TCP session. */
enum FlowField implements Row.PacketFieldReader {
    AGE("flow.age", "the seconds between the flow's first packet and its latest"),
    PACKETS_TO_SERVER("flow.pkts_toserver", "the packets that the client has sent"),
    PACKETS_TO_CLIENT("flow.pkts_toclient", "the packets that the server has sent"),
    BYTES_TO_SERVER("flow.bytes_toserver", "the bytes that the client has sent, headers included"),
    BYTES_TO_CLIENT("flow.bytes_toclient", "the bytes that the server has sent, headers included"),
    START("flow.start", "1 for the first packet of each direction"),
    ELEPHANT_TO_SERVER("flow.elephant_toserver", "1 once the client has sent faster than flow.rate-tracking"),
    ELEPHANT_TO_CLIENT("flow.elephant_toclient", "1 once the server has sent faster than flow.rate-tracking"),
    CLIENT_STREAM_SIZE("stream_size.client", "the TCP sequence numbers that the client has used"),
    SERVER_STREAM_SIZE("stream_size.server", "the TCP sequence numbers that the server has used"),
    TCP_PHASE("tcp.session", "the phases of the TCP session, as bits: setup, established and closing");

    private static final long MICROS_PER_SECOND = 1_000_000;
    private static final long SETUP = 1;
    private static final long ESTABLISHED = 2;
    private static final long CLOSING = 4;

    final String keyword;
    final String help;

    FlowField(String keyword, String help) {
        this.keyword = keyword;
        this.help = help;
    }

    @Override
    public long read(Packet packet, @Nullable Flow flow, int index) {
        if (flow == null) {
            return Row.ABSENT;
        }
        return switch (this) {
            case AGE -> flow.lastMicros() / MICROS_PER_SECOND - flow.startMicros() / MICROS_PER_SECOND;
            case PACKETS_TO_SERVER -> flow.packets(Direction.TO_SERVER);
            case PACKETS_TO_CLIENT -> flow.packets(Direction.TO_CLIENT);
            case BYTES_TO_SERVER -> flow.bytes(Direction.TO_SERVER);
            case BYTES_TO_CLIENT -> flow.bytes(Direction.TO_CLIENT);
            case START -> packet.firstInDirection ? 1 : 0;
            case ELEPHANT_TO_SERVER -> !packet.isPseudo() && flow.isElephant(Direction.TO_SERVER) ? 1 : 0;
            case ELEPHANT_TO_CLIENT -> !packet.isPseudo() && flow.isElephant(Direction.TO_CLIENT) ? 1 : 0;
            default ->
                packet.protocol == IpProtocol.TCP && flow.transport instanceof TcpSession session
                        ? read(packet, session)
                        : Row.ABSENT;
        };
    }

    private long read(Packet packet, TcpSession session) {
        if (this != TCP_PHASE) {
            return session.stream(this == CLIENT_STREAM_SIZE ? Direction.TO_SERVER : Direction.TO_CLIENT)
                    .size();
        }
        TcpState state = session.state();
        boolean closing = state.isPastHandshake() && state != TcpState.ESTABLISHED && state != TcpState.CLOSED;
        return (packet.established ? ESTABLISHED : SETUP) | (closing ? CLOSING : 0);
    }
}
