package dev.weir.engine.protocol.nfs;

import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.file.TrackedFile;

/** Reads the variable-length types of XDR (RFC 4506). */
final class Xdr {
    static final byte[] NONE = {};
    static final int UNIT = 4;

    private Xdr() {}

    static FieldCursor opaque(FieldCursor in) {
        long length = in.u32();
        FieldCursor value = in.slice(length);
        in.skip(Math.min(-length & UNIT - 1, in.remaining()));
        return value;
    }

    /** A name or a handle, cut to the length of the longest file name. */
    static byte[] name(FieldCursor in) {
        FieldCursor value = opaque(in);
        return value.bytes(Math.min(value.remaining(), TrackedFile.LONGEST_NAME));
    }

    static FieldCursor skipWords(FieldCursor in) {
        return in.skip(UNIT * in.u32());
    }

    /** Skips a value of a fixed length that follows a flag only if that is set. */
    static FieldCursor skipOptional(FieldCursor in, int length) {
        return in.skip(in.u32() == 0 ? 0 : length);
    }
}
