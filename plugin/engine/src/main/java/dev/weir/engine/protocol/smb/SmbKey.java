package dev.weir.engine.protocol.smb;

import dev.weir.engine.base.FieldCursor;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Two numbers that name a request, a tree or an open file. */
record SmbKey(long high, long low) {
    // Written out, since a record's own methods take tens of milliseconds to link and are slow until optimised.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SmbKey key && high == key.high && low == key.low;
    }

    @Override
    public int hashCode() {
        return 31 * Long.hashCode(high) + Long.hashCode(low);
    }

    static SmbKey ofRequest(SmbHeader header) {
        return new SmbKey(header.version() << Short.SIZE | header.command(), header.message());
    }

    static SmbKey ofTree(SmbHeader header) {
        return new SmbKey(header.session(), header.tree());
    }

    static SmbKey ofFile(SmbHeader header, FieldCursor in) {
        return header.version() == 1 ? new SmbKey(in.u16(), header.session()) : new SmbKey(in.i64(), in.i64());
    }

    /** A file's handle, as logs show it. */
    String asHandle(int version) {
        return version == 1 ? HexFormat.of().toHexDigits((short) high) : asGuid();
    }

    String asGuid() {
        return String.format(
                "%08x-%04x-%04x-%04x-%04x%08x",
                (int) high, (short) (high >>> 32), (short) (high >>> 48), (short) low, (short) (low >>> 16), (int)
                        (low >>> 32));
    }
}
