package dev.weir.engine.protocol.dcerpc;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.base.RecentMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads connectionless PDUs (C706, 12.5), and pairs them by activity and sequence number. */
final class DatagramParser implements Parser {
    private static final int VERSION = 4;
    private static final int HEADER_LENGTH = 80;
    private static final int UUID_LENGTH = 16;
    private static final int LAST_FRAGMENT = 0x02;
    private static final int FRAGMENT = 0x04;
    private static final int RESERVED_FLAGS = 0xFC;

    private final ParserContext context;
    private final int stubCap;
    private final RecentMap<Key, DcerpcTransaction> calls;

    record Key(UUID activity, long sequence) {
        // Written out, since a record's own methods take tens of milliseconds to link and are slow until optimised.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && sequence == key.sequence && activity.equals(key.activity);
        }

        @Override
        public int hashCode() {
            return 31 * activity.hashCode() + Long.hashCode(sequence);
        }
    }

    DatagramParser(ParserContext context, int stubCap, RecentMap<Key, DcerpcTransaction> calls) {
        this.context = context;
        this.stubCap = stubCap;
        this.calls = calls;
    }

    static Verdict judge(Direction direction, byte[] data, int from, int to) {
        if (to - from < HEADER_LENGTH || (data[from + 3] & RESERVED_FLAGS) != 0 || !Pdu.isFormat(data, from + 4)) {
            return Verdict.NO;
        }
        return direction == TO_SERVER ? Verdict.YES : Verdict.YES_REVERSED;
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        FieldCursor in = new FieldCursor(data, from, to);
        int version = in.u8();
        int type = in.u8();
        int flags = in.u8();
        boolean little = (in.skip(1).u8() & Pdu.LITTLE_ENDIAN) != 0;
        FieldCursor named = in.littleEndian(little).skip(3 + UUID_LENGTH).slice(UUID_LENGTH);
        UUID activity = BoundInterfaces.readUuid(in);
        int major = (int) in.skip(4).u32() & 0xFFFF; // after the server's boot time
        Key key = new Key(activity, in.u32());
        int opnum = in.u16();
        int length = in.skip(4).u16();
        FieldCursor body = in.seek(HEADER_LENGTH).slice(length);
        if (version != VERSION || body.isOverrun()) {
            return FAILED;
        }
        if (type != Pdu.REQUEST && type != Pdu.RESPONSE) {
            return to - from;
        }
        Direction way = type == Pdu.REQUEST ? TO_SERVER : TO_CLIENT;
        DcerpcTransaction transaction = find(key, way);
        Call call = transaction.call();
        Call.Half half = way == TO_SERVER ? call.request : call.response;
        if (way == TO_SERVER && half.fragments == 0) {
            call.opnum = opnum;
            call.interfaces.assume(new BoundInterfaces.Entry(0, BoundInterfaces.readUuid(named), major, 0));
        }
        call.littleEndian = little;
        half.type = type;
        half.add(body, stubCap);
        transaction.touch(way);
        if ((flags & FRAGMENT) == 0 || (flags & LAST_FRAGMENT) != 0) {
            transaction.finish(way);
        }
        if (transaction.isReadyToLog()) {
            calls.remove(key);
        }
        return to - from;
    }

    private DcerpcTransaction find(Key key, Direction way) {
        DcerpcTransaction transaction = calls.get(key);
        if (transaction == null || transaction.isComplete(way)) {
            transaction = new DcerpcTransaction(new Call(new BoundInterfaces(), key.sequence()), key.activity());
            context.open(transaction);
            DcerpcTransaction displaced = calls.put(key, transaction);
            if (displaced != null) {
                displaced.finish();
            }
        }
        return transaction;
    }
}
