package dev.weir.engine.protocol.nfs;

import dev.weir.engine.app.CodeTable;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.file.FileTransfer;
import java.util.Locale;

/** A call and its reply, or all the reads or writes of one file. */
final class NfsTransaction extends FileTransfer {
    private static final CodeTable SECOND = new CodeTable("NULL GETATTR SETATTR ROOT LOOKUP READLINK READ WRITECACHE"
            + " WRITE CREATE REMOVE RENAME LINK SYMLINK MKDIR RMDIR READDIR STATFS");
    private static final CodeTable THIRD = new CodeTable("NULL GETATTR SETATTR LOOKUP ACCESS READLINK READ WRITE CREATE"
            + " MKDIR SYMLINK MKNOD REMOVE RMDIR RENAME LINK READDIR READDIRPLUS FSSTAT FSINFO PATHCONF COMMIT");
    private static final CodeTable FOURTH = new CodeTable("6=CREATE 25=READ 28=REMOVE 38=WRITE");
    private static final CodeTable STATUSES = new CodeTable("OK ERR_PERM ERR_NOENT 5=ERR_IO ERR_NXIO 13=ERR_ACCES"
            + " 17=ERR_EXIST ERR_XDEV ERR_NODEV ERR_NOTDIR ERR_ISDIR ERR_INVAL 27=ERR_FBIG ERR_NOSPC 30=ERR_ROFS"
            + " ERR_MLINK 63=ERR_NAMETOOLONG 66=ERR_NOTEMPTY 69=ERR_DQUOT ERR_STALE ERR_REMOTE 10001=ERR_BADHANDLE"
            + " ERR_NOT_SYNC ERR_BAD_COOKIE ERR_NOTSUPP ERR_TOOSMALL ERR_SERVERFAULT ERR_BADTYPE ERR_JUKEBOX");

    final RpcCall call;
    final long procedure;
    boolean namesCaller = true;
    boolean denied;
    long status;
    long laterChunks;
    boolean ended;
    long lastXid;

    NfsTransaction(RpcCall call, long procedure) {
        this.call = call;
        this.procedure = procedure;
    }

    /** As in Suricata, the many calls for attributes have no records. */
    @Override
    public void log(TransactionLog log) {
        if (procedure != Procedures.GETATTR) {
            super.log(log);
        }
    }

    @Override
    public void describe(RecordWriter record) {
        record.beginObject("rpc");
        record.number("xid", call.xid);
        record.text("status", denied ? "DENIED" : "ACCEPTED");
        if (namesCaller) {
            call.describeCaller(record);
        } else {
            record.text("auth_type", "NULL");
        }
        record.endObject();
        String operation = (call.version == 2 ? SECOND : call.version == 3 ? THIRD : FOURTH).name(procedure);
        record.beginObject("nfs");
        record.number("version", call.version);
        record.text("procedure", operation);
        record.text("filename", call.name);
        call.handle.describe(record);
        record.number("id", id() + 1);
        record.flag("file_tx", carriesFile());
        record.text("type", "response");
        record.text("status", STATUSES.name(status));
        describeOperation(operation, record);
        record.endObject();
    }

    private void describeOperation(String operation, RecordWriter record) {
        if (operation.equals("RENAME")) {
            record.beginObject("rename");
            record.text("from", call.name);
            record.text("to", call.newName);
            record.endObject();
        } else if (operation.equals("READ") || operation.equals("WRITE")) {
            record.beginObject(operation.toLowerCase(Locale.ROOT));
            record.flag("first", carriesFile());
            record.flag("last", ended);
            if (carriesFile()) {
                record.number("last_xid", lastXid);
                record.number("chunks", laterChunks);
            }
            record.endObject();
        }
    }
}
