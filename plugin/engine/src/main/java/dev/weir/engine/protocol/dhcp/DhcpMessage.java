package dev.weir.engine.protocol.dhcp;

import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;

/** One message. */
final class DhcpMessage extends PlainTransaction {
    static final String MALFORMED = "malformed_options";
    static final String TRUNCATED = "truncated_options";
    static final int OPTIONS_AT = 240;
    static final int LEASE_TIME = 51;
    static final int TYPE = 53;
    static final int RENEWAL_TIME = 58;
    static final int REBINDING_TIME = 59;
    static final int CLIENT_ID = 61;

    private static final int PAD = 0;
    private static final int END = 255;
    private static final int ACK = 5;

    final byte[] data;

    DhcpMessage(Direction direction, byte[] data) {
        super(direction);
        this.data = data;
        int stop = find(END);
        if (stop == data.length || Bytes.u8(data, stop) != END) {
            raise(TRUNCATED);
        }
        if (isMalformed(LEASE_TIME)
                || isMalformed(RENEWAL_TIME)
                || isMalformed(REBINDING_TIME)
                || isMalformed(CLIENT_ID)) {
            raise(MALFORMED);
        }
    }

    private boolean isMalformed(int code) {
        FieldCursor value = option(code);
        return value.from > 0 && (code == CLIENT_ID ? value.remaining() < 2 : value.remaining() != Integer.BYTES);
    }

    /** The value of an option; empty if there is none. */
    FieldCursor option(int code) {
        int at = find(code);
        boolean found = isWhole(at) && Bytes.u8(data, at) == code;
        return found ? new FieldCursor(data, at + 2, at + 2 + Bytes.u8(data, at + 1)) : new FieldCursor(data, 0, 0);
    }

    long seconds(int code) {
        FieldCursor value = option(code);
        return value.remaining() < Integer.BYTES ? Row.ABSENT : value.u32();
    }

    /** Where the walk through the options stops: at the wanted one, at the last, or at one that is cut short. */
    private int find(int code) {
        int at = OPTIONS_AT;
        while (at < data.length && Bytes.u8(data, at) != code && Bytes.u8(data, at) != END) {
            if (data[at] == PAD) {
                at++;
            } else if (isWhole(at)) {
                at += 2 + Bytes.u8(data, at + 1);
            } else {
                break;
            }
        }
        return at;
    }

    private boolean isWhole(int at) {
        return at + 1 < data.length && at + 2 + Bytes.u8(data, at + 1) <= data.length;
    }

    /** Alerts carry no DHCP object. */
    @Override
    public void describe(RecordWriter record) {}

    @Override
    public void log(TransactionLog log) {
        boolean extended = log.options().flag("extended", false);
        if (extended || option(TYPE).u8() == ACK) {
            new DhcpRecord(this, log.beginAsPacket(log.protocol())).write(extended);
            log.end();
        }
    }
}
