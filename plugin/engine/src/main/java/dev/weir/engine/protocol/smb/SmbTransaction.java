package dev.weir.engine.protocol.smb;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.file.FileTransfer;
import dev.weir.engine.protocol.dcerpc.Call;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command and its answer, a call on a pipe, or all the reads or writes of one file. */
final class SmbTransaction extends FileTransfer implements Call.Carrier {
    final @Nullable Detail detail;
    SmbHeader header;

    @Nullable
    SmbHeader response;

    private final SmbConnection connection;

    SmbTransaction(SmbConnection connection, SmbHeader header, @Nullable Detail detail) {
        this.connection = connection;
        this.header = header;
        this.detail = detail;
    }

    void raise(SmbEvent event) {
        raise(event.label());
    }

    @Override
    public @Nullable Call call() {
        return detail instanceof Detail.Rpc rpc ? rpc.call() : null;
    }

    @Override
    public boolean isLittleEndian() {
        Call call = call();
        return call == null || call.isLittleEndian();
    }

    @Override
    public void log(TransactionLog log) {
        List<String> kinds = log.options().list("types");
        if (kinds.isEmpty() || kinds.contains(detail == null ? "generic" : detail.kind())) {
            super.log(log);
        }
    }

    @Override
    public void describe(RecordWriter record) {
        record.beginObject("smb");
        record.number("id", id() + 1);
        record.text("dialect", connection.dialect);
        record.text("command", SmbCodes.command(header));
        if (response != null) {
            SmbCodes.describeStatus(response, record);
        }
        record.number("session_id", header.session());
        record.number("tree_id", header.tree());
        if (detail != null) {
            detail.describe(record, header.version());
        }
        record.endObject();
    }
}
