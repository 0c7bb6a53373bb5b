package dev.weir.engine.protocol.smb;

import dev.weir.engine.base.FieldCursor;
import org.jspecify.annotations.Nullable;

/**
 * The header of a message of either version.
 *
 * @param next the offset of the next message of an SMB 2 compound, or 0
 */
record SmbHeader(
        int version,
        int command,
        long status,
        boolean response,
        int flags,
        long session,
        long tree,
        long message,
        long next) {
    private static final int SMB1_REPLY = 0x80;
    private static final int SMB1_NT_STATUS = 0x4000;
    private static final int SMB1_UNICODE = 0x8000;
    private static final int SMB2_REPLY = 0x01;
    private static final int SMB2_ASYNC = 0x02;

    /** Leaves the cursor after the header, in SMB's byte order. Null if the header is cut short. */
    static @Nullable SmbHeader read(Layer layer, FieldCursor in) {
        in.littleEndian(true).skip(Layer.MAGIC_LENGTH);
        SmbHeader header = layer == Layer.SMB1 ? readFirst(in) : readSecond(in);
        return in.isOverrun() ? null : header;
    }

    private static SmbHeader readFirst(FieldCursor in) {
        int command = in.u8();
        long status = in.u32();
        boolean response = (in.u8() & SMB1_REPLY) != 0;
        int flags = in.u16();
        int tree = in.skip(12).u16(); // after the high process number and the signature
        int user = in.skip(2).u16();
        return new SmbHeader(1, command, status, response, flags, user, tree, in.u16(), 0);
    }

    private static SmbHeader readSecond(FieldCursor in) {
        long status = in.skip(4).u32();
        int command = in.u16();
        int flags = (int) in.skip(2).u32();
        long next = in.u32();
        long message = in.i64();
        long tree = in.skip(4).u32();
        long session = in.i64();
        in.skip(16); // signature
        boolean async = (flags & SMB2_ASYNC) != 0;
        return new SmbHeader(
                2, command, status, (flags & SMB2_REPLY) != 0, flags, session, async ? 0 : tree, message, next);
    }

    /** The header as it applies to a command that is chained to this one. */
    SmbHeader withCommand(int chained) {
        return new SmbHeader(version, chained, status, response, flags, session, tree, message, next);
    }

    SmbHeader withIds(long newSession, long newTree) {
        return new SmbHeader(version, command, status, response, flags, newSession, newTree, message, next);
    }

    boolean isUnicode() {
        return version == 2 || (flags & SMB1_UNICODE) != 0;
    }

    boolean hasNtStatus() {
        return version == 2 || (flags & SMB1_NT_STATUS) != 0;
    }
}
