package dev.weir.engine.protocol.rdp;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.protocol.rdp.RdpMessage.Kind;

/** Reads TPKT packets, or the TLS records that replace them, until nothing more is in the clear. */
final class RdpParser implements Parser {
    static final int TPKT = 3;
    static final int TLS_HANDSHAKE = 22;

    private static final int TPKT_HEADER = 4;
    private static final int TLS_HEADER = 5;
    private static final int CONNECTION_HEADER = 7;
    private static final int DATA_HEADER = 3;
    private static final int CONNECTION_REQUEST = 0xE0;
    private static final int CONNECTION_CONFIRM = 0xD0;
    private static final int DATA = 0xF0;
    private static final int CONNECT_INITIAL = 0x7F65;
    private static final int CONNECT_RESPONSE = 0x7F66;
    private static final int CERTIFICATES = 11;
    private static final int LENGTH_BYTES = 3;

    private final ParserContext context;
    private boolean overTls;
    private boolean encrypted;

    RdpParser(ParserContext context) {
        this.context = context;
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        int at = from;
        while (!encrypted && to - at >= TLS_HEADER) {
            overTls |= data[at] == TLS_HANDSHAKE;
            int length = overTls
                    ? TLS_HEADER + Bytes.u16(data, at + TLS_HEADER - Short.BYTES)
                    : Bytes.u16(data, at + Short.BYTES);
            if (!overTls && (data[at] != TPKT || length < TPKT_HEADER)) {
                return FAILED;
            } else if (length > to - at) {
                break;
            } else if (!overTls) {
                readPacket(direction, new FieldCursor(data, at + TPKT_HEADER, at + length));
            } else if (data[at] != TLS_HANDSHAKE) {
                encrypted = direction == TO_CLIENT;
            } else if (direction == TO_CLIENT) {
                readHandshakes(new FieldCursor(data, at + TLS_HEADER, at + length));
            }
            at += length;
        }
        return (encrypted ? to : at) - from;
    }

    private void readPacket(Direction direction, FieldCursor in) {
        int code = in.skip(1).u8();
        int message = code == DATA ? in.seek(DATA_HEADER).u16() : 0;
        if (direction == TO_SERVER && code == CONNECTION_REQUEST) {
            open(direction, Kind.INITIAL_REQUEST, in.seek(CONNECTION_HEADER));
        } else if (direction == TO_CLIENT && code == CONNECTION_CONFIRM) {
            open(direction, Kind.INITIAL_RESPONSE, in.seek(CONNECTION_HEADER));
        } else if (direction == TO_SERVER && message == CONNECT_INITIAL) {
            open(direction, Kind.CONNECT_REQUEST, in);
        } else if (direction == TO_CLIENT && message == CONNECT_RESPONSE) {
            open(direction, Kind.CONNECT_RESPONSE, in);
            encrypted = true;
        }
    }

    private void readHandshakes(FieldCursor in) {
        while (in.remaining() > 0) {
            int type = in.u8();
            FieldCursor body = in.slice(in.number(LENGTH_BYTES));
            if (type == CERTIFICATES && !body.isOverrun()) {
                open(TO_CLIENT, Kind.TLS_HANDSHAKE, body.skip(LENGTH_BYTES));
                encrypted = true;
            }
        }
    }

    private void open(Direction direction, Kind kind, FieldCursor body) {
        context.open(new RdpMessage(kind, body.rest()));
        context.inspectRawStream(direction);
    }
}
