package dev.weir.engine.protocol.quic;

import dev.weir.engine.base.FieldCursor;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The header of one packet of a datagram. Positions index the datagram's array. */
final class QuicHeader {
    static final int VERSION_2 = 0x6B3343CF;

    private static final int Q039 = 0x51303339;
    private static final int Q043 = 0x51303433;
    private static final int Q046 = 0x51303436;
    private static final int LONG_FORM = 0x80;
    private static final int FIXED_BIT = 0x40;
    private static final int LEGACY_HAS_VERSION = 0x01;
    private static final int LEGACY_HAS_NONCE = 0x04;
    private static final int LEGACY_HAS_ID = 0x08;
    private static final int LEGACY_ID_LENGTH = 8;
    private static final int LEGACY_NONCE_LENGTH = 32;
    private static final int GOOGLE_HASH_LENGTH = 12;
    private static final int USUAL_ID_LENGTH = 16;

    final int from;
    Kind kind = Kind.SHORT;
    int version;
    /** Whether the header has the form that Google used up to its version 43. */
    boolean legacy;

    int idFrom;
    int idTo;
    int payloadFrom;
    int payloadTo;

    /** What a packet is for, as far as that matters here. */
    enum Kind {
        SHORT,
        INITIAL,
        RETRY,
        OTHER
    }

    private QuicHeader(int from, int to) {
        this.from = from;
        payloadTo = to;
    }

    /** Whether a first byte starts a packet that names no version, and so shows nothing. */
    static boolean isShort(byte first) {
        return (first & (LONG_FORM | FIXED_BIT | LEGACY_HAS_VERSION)) != LEGACY_HAS_VERSION && (first & LONG_FORM) == 0;
    }

    /** Null if the bytes are too few for the header that they announce. */
    static @Nullable QuicHeader read(byte[] data, int from, int to) {
        QuicHeader header = new QuicHeader(from, to);
        FieldCursor in = new FieldCursor(data, from, to);
        int first = in.u8();
        if (isShort((byte) first)) {
            in.skip(USUAL_ID_LENGTH);
        } else if ((first & LONG_FORM) == 0) {
            header.readLegacy(first, in);
        } else {
            header.readLong(first, in);
        }
        return in.isOverrun() ? null : header;
    }

    /** Whether this is one of Google's versions 43 to 46, whose first packets are in the clear. */
    boolean isGoogle() {
        return version >= Q043 && version <= Q046;
    }

    byte[] versionBytes() {
        return ByteBuffer.allocate(Integer.BYTES).putInt(version).array();
    }

    String versionName() {
        if (isGoogle() || version == Q039) {
            return new String(versionBytes(), StandardCharsets.US_ASCII);
        }
        return version == VERSION_2 ? "v2" : Integer.toHexString(version);
    }

    private void readLegacy(int flags, FieldCursor in) {
        if ((flags & LEGACY_HAS_ID) != 0) {
            in.skip(LEGACY_ID_LENGTH);
        } else if ((flags & LEGACY_HAS_NONCE) != 0) {
            in.skip(LEGACY_NONCE_LENGTH);
        }
        version = (int) in.number(Integer.BYTES);
        int numberLength = Math.max(1, 2 * (flags >> 4 & 3));
        in.skip((long) numberLength + GOOGLE_HASH_LENGTH);
        kind = Kind.INITIAL;
        legacy = true;
        payloadFrom = in.at();
    }

    private void readLong(int first, FieldCursor in) {
        version = (int) in.number(Integer.BYTES);
        kind = kindOf(first);
        if (isGoogle()) {
            int lengths = in.u8();
            in.skip((long) googleIdLength(lengths >> 4) + googleIdLength(lengths & 0xF));
            in.skip(kind == Kind.INITIAL ? Integer.BYTES + GOOGLE_HASH_LENGTH : 0);
        } else {
            idFrom = in.slice(in.u8()).from;
            idTo = in.at();
            in.skip(in.u8());
        }
        payloadFrom = in.at();
        if (kind == Kind.INITIAL && !isGoogle()) {
            in.skip(VarInt.read(in));
            payloadFrom = in.slice(VarInt.read(in)).from;
            payloadTo = in.at();
        }
    }

    private Kind kindOf(int first) {
        if (version == 0) {
            return Kind.OTHER;
        }
        if (isGoogle() && version < Q046) {
            return first == 0xFF ? Kind.INITIAL : Kind.OTHER;
        }
        // Version 2 turned the four types round by one.
        int type = ((first >> 4) - (version == VERSION_2 ? 1 : 0)) & 3;
        return type == 0 ? Kind.INITIAL : type == 3 ? Kind.RETRY : Kind.OTHER;
    }

    private static int googleIdLength(int nibble) {
        return nibble == 0 ? 0 : nibble + 3;
    }
}
