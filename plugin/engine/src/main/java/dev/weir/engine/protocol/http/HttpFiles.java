package dev.weir.engine.protocol.http;

import dev.weir.engine.base.ByteView;
import dev.weir.engine.file.BodyWindow;
import dev.weir.engine.file.TrackedFile;
import java.util.function.Supplier;

/** Opens the file that a whole body is. A response may name it; otherwise the request's path does. */
final class HttpFiles {
    private HttpFiles() {}

    static TrackedFile open(
            HttpConnection connection, HttpTransaction transaction, MessageKind side, BodyWindow window) {
        HeaderTable headers = transaction.message(side.direction).head.headers;
        Supplier<byte[]> name = transaction::normalizedPath;
        ByteView value = new ByteView();
        if (side == MessageKind.RESPONSE && headers.value(HeaderName.CONTENT_DISPOSITION, value)) {
            byte[] given = HeaderParameter.find(value, "filename");
            if (given != null) {
                checkName(transaction, given);
                name = () -> given;
            }
        }
        TrackedFile file = connection.handler.files.open(connection.context, transaction, name, window);
        if (side == MessageKind.RESPONSE && headers.value(HeaderName.CONTENT_RANGE, value)) {
            ContentRange range = ContentRange.read(value);
            if (range == null || !range.isConsistent()) {
                transaction.raise(HttpEvent.RANGE_INVALID);
            } else if (!range.isWhole()) {
                file.setRange(range.start(), range.end());
            }
        }
        return file;
    }

    static void checkName(HttpTransaction transaction, byte[] name) {
        if (name.length > TrackedFile.LONGEST_NAME) {
            transaction.raise(HttpEvent.FILE_NAME_TOO_LONG);
        }
    }
}
