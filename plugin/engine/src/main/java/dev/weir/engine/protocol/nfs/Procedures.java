package dev.weir.engine.protocol.nfs;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.base.FieldCursor;

/** Reads the arguments and results of versions 2 (RFC 1094) and 3 (RFC 1813). */
final class Procedures {
    static final int READ = 6;
    static final int WRITE = 7;

    static final int GETATTR = 1;
    private static final int LOOKUP = 3;
    private static final int ACCESS = 4;
    private static final int CREATE = 8;
    private static final int MKDIR = 9;
    private static final int REMOVE = 12;
    private static final int RMDIR = 13;
    private static final int RENAME = 14;
    private static final int READDIRPLUS = 17;
    private static final int COMMIT = 21;
    private static final int FILE_SYNC = 2;
    private static final int ATTRIBUTES_LENGTH = 84;
    private static final int V2_HANDLE_LENGTH = 32;

    private Procedures() {}

    static void readCall(RpcCall call, FieldCursor in, Mount mount) {
        if (call.version == 3) {
            readArguments(call, in, mount);
        } else if (call.procedure == READ) {
            mount.select(call, new Handle(in.bytes(V2_HANDLE_LENGTH)));
            call.offset = in.u32();
        }
        boolean movesContent = call.procedure == WRITE || call.procedure == COMMIT;
        if (call.procedure != READ && !(call.version == 3 && movesContent)) {
            mount.request(call, call.procedure);
        }
    }

    private static void readArguments(RpcCall call, FieldCursor in, Mount mount) {
        switch ((int) call.procedure) {
            case GETATTR, ACCESS, READDIRPLUS -> mount.select(call, Handle.read(in));
            case LOOKUP -> {
                Xdr.opaque(in);
                call.name = Xdr.name(in);
            }
            case CREATE, MKDIR, REMOVE, RMDIR, RENAME -> {
                call.handle = Handle.read(in);
                call.name = Xdr.name(in);
                if (call.procedure == RENAME) {
                    Xdr.opaque(in);
                    call.newName = Xdr.name(in);
                }
            }
            case READ, WRITE, COMMIT -> {
                mount.select(call, Handle.read(in));
                call.offset = in.i64();
                if (call.procedure == WRITE) {
                    mount.transfer(call, WRITE, TO_SERVER, in, in.skip(Xdr.UNIT).u32() == FILE_SYNC);
                } else if (call.procedure == COMMIT) {
                    mount.commit(call);
                } else {
                    mount.askToRead(call);
                }
            }
            default -> {}
        }
    }

    /** Reads what follows a status of success. */
    static void readResults(RpcCall call, FieldCursor in, Mount mount) {
        if (call.procedure == READ && call.version == 2) {
            long size = in.skip(20).u32(); // within the file's attributes
            FieldCursor ahead = new FieldCursor(in.data, in.skip(44).at(), in.to);
            mount.transfer(call, READ, TO_CLIENT, in, call.offset + ahead.u32() >= size);
        } else if (call.version == 2) {
            return;
        } else if (call.procedure == READ) {
            boolean last =
                    Xdr.skipOptional(in, ATTRIBUTES_LENGTH).skip(Xdr.UNIT).u32() != 0;
            mount.transfer(call, READ, TO_CLIENT, in, last);
        } else if (call.procedure == LOOKUP || (call.procedure == CREATE && in.u32() != 0)) {
            mount.learn(Handle.read(in), call.name);
        } else if (call.procedure == READDIRPLUS) {
            readListing(Xdr.skipOptional(in, ATTRIBUTES_LENGTH).skip(Long.BYTES), mount);
        }
    }

    private static void readListing(FieldCursor in, Mount mount) {
        while (in.u32() != 0) {
            byte[] name = Xdr.name(in.skip(Long.BYTES));
            if (Xdr.skipOptional(in.skip(Long.BYTES), ATTRIBUTES_LENGTH).u32() != 0) {
                mount.learn(Handle.read(in), name);
            }
        }
    }
}
