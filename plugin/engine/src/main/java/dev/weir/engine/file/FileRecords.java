package dev.weir.engine.file;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Transaction;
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
     * Whether the file is due for a record of its own, which it is once, when it has ended.
     *
     * @param last whether its transaction is being dropped, which cuts an open file short
     */
    public static boolean takeLogging(TransferredFile file, boolean last) {
        TrackedFile tracked = (TrackedFile) file;
        if (last) {
            tracked.truncate();
        }
        return tracked.isClosed() && tracked.takeLogging();
    }
}
