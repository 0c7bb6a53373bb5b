package dev.weir.engine.protocol.krb5;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.der.DerReader;
import org.jspecify.annotations.Nullable;

/** Reads each datagram, or each length-prefixed record of a stream. */
final class KerberosParser implements Parser {
    private static final int PREFIX_LENGTH = 4;
    private static final int MAX_RECORD = 1 << 20;
    private static final int MAX_FIRST_RECORD = 16_384;
    private static final int APPLICATION = 0x60;
    private static final int ENOUGH_TO_JUDGE = 16;
    private static final String VERSION_5 = "\3\2\1\5";

    private final ParserContext context;
    private int requestType;
    private @Nullable KerberosMessage latest;

    KerberosParser(ParserContext context) {
        this.context = context;
    }

    /** Looks for an application tag, a sequence, and the version as its first field. */
    static Verdict judgeDatagram(Direction direction, byte[] data, int from, int to) {
        FieldCursor in = new FieldCursor(data, from, to);
        int type = in.u8() - APPLICATION;
        skipLength(in);
        boolean sequence = in.u8() == DerReader.SEQUENCE;
        skipLength(in);
        boolean versioned = Bytes.startsWith(data, in.skip(1).at(), to, VERSION_5);
        return type >= 0 && type <= KerberosMessage.ERROR && sequence && versioned ? Verdict.YES : Verdict.NO;
    }

    static Verdict judgeStream(Direction direction, byte[] data, int from, int to) {
        if (to - from < PREFIX_LENGTH + ENOUGH_TO_JUDGE) {
            return Verdict.NEED_MORE;
        }
        return Bytes.u32(data, from) > MAX_FIRST_RECORD
                ? Verdict.NO
                : judgeDatagram(direction, data, from + PREFIX_LENGTH, to);
    }

    private static void skipLength(FieldCursor in) {
        in.skip(Math.max(0, in.u8() - 0x80));
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        if (context.isDatagram()) {
            return read(direction, data, from, to) ? to - from : FAILED;
        }
        int at = from;
        while (to - at >= PREFIX_LENGTH) {
            long length = Bytes.u32(data, at);
            if (length > MAX_RECORD) {
                return FAILED;
            }
            int end = at + PREFIX_LENGTH + (int) length;
            if (end > to) {
                break;
            }
            if (!read(direction, data, at + PREFIX_LENGTH, end)) {
                return FAILED;
            }
            context.inspectRawStream(direction);
            at = end;
        }
        return at - from;
    }

    private boolean read(Direction direction, byte[] data, int from, int to) {
        DerReader outer = new DerReader(data, from, to);
        if (!outer.next()) {
            if (latest != null) {
                latest.raise("malformed_data");
            }
            return false;
        }
        int type = outer.tag() - APPLICATION;
        KerberosMessage message = new KerberosMessage(type, direction);
        Fields fields = Fields.within(outer);
        boolean whole =
                switch (type) {
                    case KerberosMessage.AS_REQUEST, KerberosMessage.TGS_REQUEST -> message.readRequest(fields);
                    case KerberosMessage.AS_REPLY, KerberosMessage.TGS_REPLY -> message.readReply(fields);
                    case KerberosMessage.ERROR -> message.readError(fields, requestType);
                    default -> false;
                };
        requestType = type % 2 == 0 && type <= KerberosMessage.AP_REQUEST ? type : 0;
        if (whole) {
            context.open(message);
            latest = message;
        }
        return true;
    }
}
