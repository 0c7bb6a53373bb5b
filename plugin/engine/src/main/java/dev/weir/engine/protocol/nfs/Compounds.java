package dev.weir.engine.protocol.nfs;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.base.FieldCursor;

/** Reads the operations of version 4 (RFC 7530, RFC 8881), as far as the first whose length is not known here. */
final class Compounds {
    static final int COMPOUND = 1;

    private static final int ACCESS = 3;
    private static final int CLOSE = 4;
    private static final int COMMIT = 5;
    private static final int CREATE = 6;
    private static final int GETATTR = 9;
    private static final int GETFH = 10;
    private static final int LOOKUP = 15;
    private static final int OPEN = 18;
    private static final int PUTFH = 22;
    private static final int PUTROOTFH = 24;
    private static final int READ = 25;
    private static final int REMOVE = 28;
    private static final int RESTOREFH = 31;
    private static final int SAVEFH = 32;
    private static final int WRITE = 38;
    private static final int SEQUENCE = 53;
    private static final int STATE_ID_LENGTH = 16;
    private static final int FILE_SYNC = 2;
    private static final int SYMBOLIC_LINK = 5;
    private static final int EXCLUSIVE = 2;

    private Compounds() {}

    /** The cursor stands at the count of operations. */
    static void readCall(RpcCall call, FieldCursor in, Mount mount) {
        long left = in.u32();
        while (left > 0 && !in.isOverrun() && readArguments((int) in.u32(), call, in, mount)) {
            left--;
        }
    }

    static void readResults(RpcCall call, FieldCursor in, Mount mount) {
        long left = in.u32();
        while (left > 0 && !in.isOverrun()) {
            int operation = (int) in.u32();
            left = in.u32() == 0 && readResult(operation, call, in, mount) ? left - 1 : 0;
        }
    }

    private static boolean readArguments(int operation, RpcCall call, FieldCursor in, Mount mount) {
        switch (operation) {
            case GETFH, PUTROOTFH, RESTOREFH, SAVEFH -> {}
            case ACCESS -> in.skip(Xdr.UNIT);
            case CLOSE -> in.skip(Xdr.UNIT + STATE_ID_LENGTH);
            case SEQUENCE -> in.skip(32);
            case GETATTR -> Xdr.skipWords(in);
            case PUTFH -> mount.select(call, Handle.read(in));
            case LOOKUP -> call.name = Xdr.name(in);
            case READ -> {
                call.offset = in.skip(STATE_ID_LENGTH).i64();
                in.skip(Xdr.UNIT);
            }
            case WRITE -> {
                call.offset = in.skip(STATE_ID_LENGTH).i64();
                mount.transfer(call, WRITE, TO_SERVER, in, in.u32() == FILE_SYNC);
            }
            case COMMIT -> {
                in.skip(Long.BYTES + Xdr.UNIT);
                mount.commit(call);
            }
            default -> {
                readNamed(operation, call, in, mount);
                return false;
            }
        }
        return true;
    }

    /** Reads the name that an operation opens, makes or removes. */
    private static void readNamed(int operation, RpcCall call, FieldCursor in, Mount mount) {
        if (operation == OPEN) {
            Xdr.opaque(in.skip(20)); // the owner
            if (in.u32() != 0) {
                long mode = in.u32();
                in.skip(mode >= EXCLUSIVE ? Long.BYTES : 0);
                if (mode != EXCLUSIVE) {
                    Xdr.opaque(Xdr.skipWords(in));
                }
            }
            call.name = in.u32() == 0 ? Xdr.name(in) : call.name;
        } else if (operation == CREATE || operation == REMOVE) {
            if (operation == CREATE && in.u32() == SYMBOLIC_LINK) {
                Xdr.opaque(in);
            }
            call.name = Xdr.name(in);
            mount.request(call, operation);
        }
    }

    private static boolean readResult(int operation, RpcCall call, FieldCursor in, Mount mount) {
        switch (operation) {
            case PUTFH, PUTROOTFH, RESTOREFH, SAVEFH, LOOKUP -> {}
            case ACCESS -> in.skip(2 * Xdr.UNIT);
            case SEQUENCE -> in.skip(36);
            case GETATTR -> Xdr.opaque(Xdr.skipWords(in));
            case GETFH -> mount.learn(Handle.read(in), call.name);
            case READ -> mount.transfer(call, READ, TO_CLIENT, in, in.u32() != 0);
            case OPEN -> skipDelegation(Xdr.skipWords(in.skip(STATE_ID_LENGTH + 24)));
            default -> {
                return false;
            }
        }
        return true;
    }

    /** A delegation is of no kind, for reading, for writing, or refused with a reason. */
    private static void skipDelegation(FieldCursor in) {
        long kind = in.u32();
        if (kind == 1 || kind == 2) {
            Xdr.opaque(in.skip(STATE_ID_LENGTH + (kind == 1 ? 16 : 28)));
        } else if (kind == 3) {
            long reason = in.u32();
            in.skip(reason == 1 || reason == 2 ? Xdr.UNIT : 0);
        }
    }
}
