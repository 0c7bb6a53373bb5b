package dev.weir.engine.file;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.app.TransferredFile;
import dev.weir.engine.base.Direction;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows that every protocol with {@link TrackedFile}s has. */
public final class FileRows {
    static final String MAGIC = "file.magic";

    private FileRows() {}

    /** What one buffer shows of a file. */
    private enum Part implements Row.BufferReader {
        DATA,
        NAME,
        TYPE,
        MD5,
        SHA1,
        SHA256;

        @Override
        public boolean read(Transaction transaction, Direction direction, int index, BufferView out) {
            TrackedFile file = fileAt(transaction, direction, index);
            if (file == null) {
                return false;
            }
            return switch (this) {
                case DATA -> file.window().show(out);
                case NAME -> out.set(file.name());
                case TYPE -> show(file.type(), out);
                case MD5 -> show(file.digest(FileHash.MD5), out);
                case SHA1 -> show(file.digest(FileHash.SHA1), out);
                case SHA256 -> show(file.digest(FileHash.SHA256), out);
            };
        }
    }

    /** Declares the file rows, for the directions and the stage that {@code rows} is at. */
    public static void declare(Declarations rows) {
        rows.buffer("file.data", "a file's content", Shape.PER_FILE, Part.DATA)
                .buffer("file.name", "a file's name", Shape.PER_FILE, Part.NAME)
                .buffer(MAGIC, "a file's type, in libmagic's words", Shape.PER_FILE, Part.TYPE)
                .buffer(FileHash.MD5.row, "the MD5 of a whole file", Shape.PER_FILE, Part.MD5)
                .buffer(FileHash.SHA1.row, "the SHA-1 of a whole file", Shape.PER_FILE, Part.SHA1)
                .buffer(FileHash.SHA256.row, "the SHA-256 of a whole file", Shape.PER_FILE, Part.SHA256)
                .field("filesize", "the size of a file that has ended", Shape.PER_FILE, Map.of(), FileRows::size);
    }

    /** Reads the content of a transaction's files, for a protocol that has a further name for it. */
    public static Row.BufferReader data() {
        return Part.DATA;
    }

    private static long size(Transaction transaction, Direction direction, int index) {
        TrackedFile file = fileAt(transaction, direction, index);
        return file != null && file.isClosed() ? file.size() : Row.ABSENT;
    }

    private static boolean show(byte @Nullable [] bytes, BufferView out) {
        return bytes != null && out.set(bytes);
    }

    private static @Nullable TrackedFile fileAt(Transaction transaction, Direction direction, int index) {
        List<? extends TransferredFile> files = transaction.files(direction);
        return index < files.size() ? (TrackedFile) files.get(index) : null;
    }
}
