package dev.weir.engine.protocol.smb;

import dev.weir.engine.base.FieldCursor;
import java.util.HexFormat;

/** Two numbers that name a request, a tree or an open file. */
record SmbKey(long high, long low) {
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
