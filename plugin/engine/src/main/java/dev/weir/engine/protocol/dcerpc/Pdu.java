package dev.weir.engine.protocol.dcerpc;

import dev.weir.engine.app.CodeTable;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.FieldCursor;
import org.jspecify.annotations.Nullable;

/** The common header of a connection-oriented PDU (C706, 12.6), and a cursor on its body. */
public record Pdu(int type, int flags, boolean littleEndian, int length, long callId, FieldCursor body) {
    public static final int HEADER_LENGTH = 16;
    public static final int REQUEST = 0;
    public static final int RESPONSE = 2;
    public static final int BIND = 11;
    public static final int BIND_ACK = 12;
    public static final int ALTER_CONTEXT = 14;
    public static final int ALTER_CONTEXT_RESPONSE = 15;
    public static final int LAST_TYPE = 20;

    static final int VERSION = 5;
    static final int LITTLE_ENDIAN = 0x10;

    private static final int FIRST_FRAGMENT = 0x01;
    private static final int LAST_FRAGMENT = 0x02;
    private static final int RESERVED_FORMAT_BITS = 0xEE;
    private static final int LAST_FLOAT_FORMAT = 3;
    private static final CodeTable TYPES = new CodeTable("REQUEST PING RESPONSE FAULT WORKING NOCALL REJECT ACK"
            + " CL_CANCEL FACK CANCEL_ACK BIND BINDACK BINDNAK ALTER_CONTEXT ALTER_CONTEXT_RESP AUTH3 SHUTDOWN CO_CANCEL"
            + " ORPHANED RTS");

    /** Null unless a header is there. The body ends with the PDU or with the bytes, whichever is first. */
    public static @Nullable Pdu read(byte[] data, int from, int to) {
        if (to - from < HEADER_LENGTH || data[from] != VERSION || Bytes.u8(data, from + 1) > 1) {
            return null;
        }
        FieldCursor in = new FieldCursor(data, from + 2, to);
        int type = in.u8();
        int flags = in.u8();
        boolean little = (in.u8() & LITTLE_ENDIAN) != 0;
        int length = in.littleEndian(little).skip(3).u16();
        long callId = in.skip(2).u32();
        FieldCursor body = in.slice(Math.min(length - HEADER_LENGTH, in.remaining()));
        return body.isOverrun() ? null : new Pdu(type, flags, little, length, callId, body);
    }

    /** Whether the data representation label at this index is a possible one. */
    static boolean isFormat(byte[] data, int at) {
        return (data[at] & RESERVED_FORMAT_BITS) == 0 && Bytes.u8(data, at + 1) <= LAST_FLOAT_FORMAT;
    }

    static String typeName(int type) {
        return TYPES.name(type);
    }

    public boolean isFirstFragment() {
        return (flags & FIRST_FRAGMENT) != 0;
    }

    public boolean isLastFragment() {
        return (flags & LAST_FRAGMENT) != 0;
    }
}
