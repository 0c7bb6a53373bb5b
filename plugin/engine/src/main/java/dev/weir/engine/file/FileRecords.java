package dev.weir.engine.file;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.app.TransferredFile;
import dev.weir.engine.base.Direction;
import java.util.List;

/** Writes a transaction's files into alerts and into records of their own. */
public final class FileRecords {
    private FileRecords() {}

    /** Writes the {@code files} array of an alert, if the transaction has files in this direction. */
    public static void describe(Transaction transaction, Direction direction, RecordWriter record) {
        List<? extends TransferredFile> files = transaction.files(direction);
        if (files.isEmpty()) {
            return;
        }
        record.beginArray("files");
        for (TransferredFile file : files) {
            record.beginObject();
            file.describe(record);
            record.endObject();
        }
        record.endArray();
    }

    /**
     * Writes a {@code fileinfo} record for each file that has ended and has none yet. Call it once rules have run.
     *
     * @param last whether the transaction is being dropped, which cuts its open files short
     */
    public static void log(Transaction transaction, TransactionLog log, boolean last) {
        log(transaction, Direction.TO_SERVER, log, last);
        log(transaction, Direction.TO_CLIENT, log, last);
    }

    /** Does the same for one direction. */
    public static void log(Transaction transaction, Direction direction, TransactionLog log, boolean last) {
        List<? extends TransferredFile> files = transaction.files(direction);
        for (int i = 0; i < files.size(); i++) {
            TrackedFile file = (TrackedFile) files.get(i);
            if (last) {
                file.truncate();
            }
            if (file.isClosed() && file.takeLogging()) {
                RecordWriter record = log.begin("fileinfo", direction);
                transaction.describe(record);
                record.text("app_proto", log.protocol());
                record.beginObject("fileinfo");
                file.describe(record);
                record.endObject();
                log.end();
            }
        }
    }
}
