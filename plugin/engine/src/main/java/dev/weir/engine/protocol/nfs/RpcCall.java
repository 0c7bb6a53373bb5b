package dev.weir.engine.protocol.nfs;

import dev.weir.engine.app.CodeTable;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.FieldCursor;
import org.jspecify.annotations.Nullable;

/** A call (RFC 5531), with what has to be remembered of its arguments until the reply. */
final class RpcCall {
    static final long NFS_PROGRAM = 100_003;

    private static final int UNIX = 1;
    private static final int GSS = 6;
    private static final int GSS_INTEGRITY = 2;
    private static final CodeTable FLAVOURS = new CodeTable("NULL UNIX SHORT DH KERB RSA GSS");

    final long xid;
    final long program;
    final long version;
    final long procedure;
    final FieldCursor credentials;
    /** Whether arguments and results come after a length and a sequence number. */
    final boolean wrapped;

    Handle handle = Handle.NONE;
    byte[] name = Xdr.NONE;
    byte[] newName = Xdr.NONE;
    long offset;

    @Nullable
    NfsTransaction transaction;

    private final long flavour;

    /** Reads from after the message's type, and leaves the cursor at the arguments. */
    RpcCall(long xid, FieldCursor in) {
        this.xid = xid;
        program = in.skip(Xdr.UNIT).u32();
        version = in.u32();
        procedure = in.u32();
        flavour = in.u32();
        credentials = new FieldCursor(Xdr.name(in));
        Xdr.opaque(in.skip(Xdr.UNIT)); // the verifier
        wrapped = flavour == GSS
                && credentials.seek(4).u32() == 0
                && credentials.seek(12).u32() == GSS_INTEGRITY;
    }

    void describeCaller(RecordWriter record) {
        record.text("auth_type", FLAVOURS.name(flavour));
        if (flavour == UNIX) {
            record.beginObject("creds");
            record.text("machine_name", Xdr.name(credentials.seek(Xdr.UNIT)));
            record.number("uid", credentials.u32());
            record.number("gid", credentials.u32());
            record.endObject();
        }
    }
}
