package dev.weir.engine.protocol.nfs;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.FieldCursor;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** A server's opaque name for a file. */
final class Handle {
    static final Handle NONE = new Handle(Xdr.NONE);

    private final byte[] bytes;

    Handle(byte[] bytes) {
        this.bytes = bytes;
    }

    static Handle read(FieldCursor in) {
        return new Handle(Xdr.name(in));
    }

    void describe(RecordWriter record) {
        if (bytes.length > 0) {
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            record.text("hhash", Long.toHexString(checksum.getValue()));
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Handle handle && Arrays.equals(bytes, handle.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }
}
