package dev.weir.engine.protocol.nfs;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.app.Unanswered;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.base.RecentMap;
import java.util.List;

/** Reads ONC RPC messages from datagrams or from the records of a stream, and pairs them by their numbers. */
final class RpcParser implements Parser {
    static final List<String> FRAMES = List.of(
            "nfs.stream",
            "nfs.rpc.pdu",
            "nfs.rpc.hdr",
            "nfs.rpc.data",
            "nfs.rpc.creds",
            "nfs.nfs.pdu",
            "nfs.nfs.status",
            "nfs.nfs4.pdu",
            "nfs.nfs4.hdr",
            "nfs.nfs4.ops",
            "nfs.nfs4.status");

    private static final int CALL = 0;
    private static final int REPLY = 1;
    private static final int RPC_VERSION = 2;
    private static final long ACL_PROGRAM = 100_227;
    private static final int LENGTH_BITS = 0x7FFFFFFF;
    private static final int MAX_RECORD = 16 << 20;
    private static final int SHORTEST_MESSAGE = 24;
    private static final int SHORTEST_CALL = 40;
    private static final int ENOUGH_TO_START = 1024;
    private static final int CREDENTIALS_OFFSET = 24;

    private final ParserContext context;
    private final Mount mount;
    private final RecentMap<Long, RpcCall> calls;
    private final long[] missing = new long[2];
    private final boolean[] lost = new boolean[2];

    RpcParser(ParserContext context, Mount mount, RecentMap<Long, RpcCall> calls) {
        this.context = context;
        this.mount = mount;
        this.calls = calls;
    }

    static Verdict judgeStream(Direction direction, byte[] data, int from, int to) {
        if (to - from < Xdr.UNIT + SHORTEST_MESSAGE) {
            return Verdict.NEED_MORE;
        }
        int length = Bytes.i32(data, from) & LENGTH_BITS;
        return length < SHORTEST_MESSAGE || length > MAX_RECORD
                ? Verdict.NO
                : judge(direction, data, from + Xdr.UNIT, to);
    }

    /** A bare ping or its reply says too little. */
    static Verdict judgeDatagram(Direction direction, byte[] data, int from, int to) {
        return to - from <= (direction == TO_SERVER ? SHORTEST_CALL : SHORTEST_MESSAGE)
                ? Verdict.NO
                : judge(direction, data, from, to);
    }

    private static Verdict judge(Direction direction, byte[] data, int from, int to) {
        FieldCursor in = new FieldCursor(data, from, to).skip(Xdr.UNIT);
        long type = in.u32();
        long second = in.u32();
        long third = in.u32();
        long fourth = in.u32();
        boolean call = type == CALL
                && second == RPC_VERSION
                && (third == ACL_PROGRAM || (third == RpcCall.NFS_PROGRAM && fourth >= 2 && fourth <= 4));
        boolean accepted = type == REPLY && second == 0 && third == 0 && fourth == 0 && in.u32() == 0;
        if (in.isOverrun() || !(call || accepted)) {
            return Verdict.NO;
        }
        return call == (direction == TO_SERVER) ? Verdict.YES : Verdict.YES_REVERSED;
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        if (context.isDatagram()) {
            read(direction, new FieldCursor(data, from, to), from);
            mount.cutShort(direction);
            return to - from;
        }
        int side = direction.ordinal();
        int at = proceed(direction, data, from, to);
        while (to - at >= Xdr.UNIT + SHORTEST_MESSAGE) {
            lost[side] = lost[side] && judgeStream(direction, data, at, to) != Verdict.YES;
            if (lost[side]) {
                at++;
                continue;
            }
            int length = Bytes.i32(data, at) & LENGTH_BITS;
            int start = at + Xdr.UNIT;
            if (length > MAX_RECORD) {
                mount.raise("malformed_data");
                return FAILED;
            }
            if (length > to - start && !startsEarly(direction, data, start, to)) {
                break;
            }
            int end = Math.min(to, start + length);
            read(direction, new FieldCursor(data, start, end), at);
            missing[side] = (long) start + length - end;
            at = proceed(direction, data, end, end);
            if (direction == TO_CLIENT) {
                context.inspectRawStream(direction);
            }
        }
        return at - from;
    }

    @Override
    public boolean skipGap(Direction direction, long length) {
        int side = direction.ordinal();
        mount.cutShort(direction);
        lost[side] = length > missing[side];
        missing[side] = Math.max(0, missing[side] - length);
        return true;
    }

    @Override
    public void end(Direction direction) {
        mount.endStream(direction);
    }

    /** Passes on the rest of a record that was started early. */
    private int proceed(Direction direction, byte[] data, int from, int to) {
        int count = (int) Math.min(missing[direction.ordinal()], to - from);
        mount.proceed(direction, data, from, from + count);
        missing[direction.ordinal()] -= count;
        if (missing[direction.ordinal()] == 0) {
            mount.cutShort(direction);
        }
        return from + count;
    }

    private boolean startsEarly(Direction direction, byte[] data, int from, int to) {
        if (to - from < ENOUGH_TO_START) {
            return false;
        }
        FieldCursor in = new FieldCursor(data, from, to);
        long xid = in.u32();
        RpcCall call = in.u32() == CALL ? new RpcCall(xid, in) : calls.get(xid);
        return call != null
                && call.version == 3
                && call.procedure == (direction == TO_SERVER ? Procedures.WRITE : Procedures.READ);
    }

    private void read(Direction direction, FieldCursor in, int recordStart) {
        context.frame("nfs.rpc.pdu", direction, in.data, recordStart, in.to, null);
        long xid = in.u32();
        long type = in.u32();
        context.frame("nfs.rpc.hdr", direction, in.data, recordStart, in.at(), null);
        frame("nfs.rpc.data", direction, in);
        if (type == CALL && direction == TO_SERVER) {
            readCall(new RpcCall(xid, in), in);
        } else if (type == REPLY && direction == TO_CLIENT) {
            RpcCall call = calls.remove(xid);
            if (call != null) {
                readReply(call, in);
            }
        }
        if (in.isOverrun()) {
            mount.raise("malformed_data");
        }
    }

    private void readCall(RpcCall call, FieldCursor in) {
        if (in.isOverrun() || call.program != RpcCall.NFS_PROGRAM) {
            return;
        }
        context.frame("nfs.rpc.creds", TO_SERVER, in.data, in.from + CREDENTIALS_OFFSET, in.at(), null);
        in.skip(call.wrapped ? 2 * Xdr.UNIT : 0);
        if (call.version == 2 || call.version == 3) {
            frame("nfs.nfs.pdu", TO_SERVER, in);
            Procedures.readCall(call, in, mount);
        } else if (call.version != 4) {
            mount.raise("unsupported_version");
        } else if (call.procedure == Compounds.COMPOUND) {
            enterCompound(TO_SERVER, in);
            Compounds.readCall(call, in, mount);
        }
        RpcCall displaced = calls.put(call.xid, call);
        if (displaced != null && displaced.transaction != null) {
            if (displaced.xid != call.xid) {
                displaced.transaction.raise(Unanswered.TOO_MANY);
            }
            displaced.transaction.finish();
        }
    }

    private void readReply(RpcCall call, FieldCursor in) {
        boolean denied = in.u32() != 0;
        long status = 0;
        if (!denied && call.procedure != 0) {
            Xdr.opaque(in.skip(Xdr.UNIT)); // the verifier
            status = in.u32() == 0 ? readResults(call, in.skip(call.wrapped ? 2 * Xdr.UNIT : 0)) : 0;
        }
        NfsTransaction transaction = call.transaction;
        if (transaction != null) {
            transaction.denied = denied;
            transaction.status = status;
            transaction.finish(TO_CLIENT);
        }
    }

    private long readResults(RpcCall call, FieldCursor in) {
        boolean compound = call.version == 4;
        long status = new FieldCursor(in.data, in.at(), in.to).u32();
        int statusEnd = Math.min(in.to, in.at() + Xdr.UNIT);
        context.frame(compound ? "nfs.nfs4.status" : "nfs.nfs.status", TO_CLIENT, in.data, in.at(), statusEnd, null);
        if (compound) {
            enterCompound(TO_CLIENT, in);
            Compounds.readResults(call, in, mount);
        } else {
            frame("nfs.nfs.pdu", TO_CLIENT, in);
            if (status == 0) {
                Procedures.readResults(call, in.skip(Xdr.UNIT), mount);
            }
        }
        return status;
    }

    /** Moves past a reply's status, the tag, and a call's minor version. */
    private void enterCompound(Direction direction, FieldCursor in) {
        int start = in.at();
        frame("nfs.nfs4.pdu", direction, in);
        Xdr.opaque(in.skip(direction == TO_CLIENT ? Xdr.UNIT : 0));
        in.skip(direction == TO_SERVER ? Xdr.UNIT : 0);
        context.frame("nfs.nfs4.hdr", direction, in.data, start, in.at(), null);
        frame("nfs.nfs4.ops", direction, in);
    }

    private void frame(String name, Direction direction, FieldCursor rest) {
        context.frame(name, direction, rest.data, rest.at(), rest.to, null);
    }
}
