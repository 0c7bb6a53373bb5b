package dev.weir.engine.der;

import dev.weir.engine.base.Bytes;
import java.math.BigInteger;
import java.util.Arrays;

/** A cursor over the ASN.1 elements that stand side by side in a range of bytes. */
public final class DerReader {
    public static final int BOOLEAN = 0x01;
    public static final int INTEGER = 0x02;
    public static final int BIT_STRING = 0x03;
    public static final int OCTET_STRING = 0x04;
    public static final int OBJECT_IDENTIFIER = 0x06;
    public static final int SEQUENCE = 0x30;
    public static final int SET = 0x31;
    /** The tag of a constructed {@code [0]}; add n for {@code [n]}. */
    public static final int CONTEXT = 0xA0;

    private static final int LONG_TAG = 0x1F;
    private static final int MORE = 0x80;
    private static final int SEVEN_BITS = 0x7F;
    private static final int MAX_OID_LENGTH = 256;
    private static final int ARCS_PER_ROOT = 40;

    private final byte[] data;
    private final int limit;
    private int tag;
    private int from;
    private int to;
    private boolean headerCutShort;

    /** Stands before the first element. */
    public DerReader(byte[] data, int from, int limit) {
        this.data = data;
        this.limit = limit;
        this.from = from;
        this.to = from;
    }

    /** Moves to the next element. If there is none, or it is malformed or cut short, stays put and returns false. */
    public boolean next() {
        int at = to + 1;
        headerCutShort = true;
        if (at < limit && (data[to] & LONG_TAG) == LONG_TAG) {
            while (at < limit && (data[at] & MORE) != 0) {
                at++;
            }
            at++;
        }
        if (at >= limit) {
            return false;
        }
        long length = Bytes.u8(data, at++);
        if (length >= MORE) {
            int digits = (int) length & SEVEN_BITS;
            headerCutShort = digits > limit - at;
            if (digits == 0 || digits >= Long.BYTES || headerCutShort) {
                return false;
            }
            length = unsigned(at, at + digits);
            at += digits;
        }
        headerCutShort = false;
        if (length > limit - at) {
            return false;
        }
        tag = Bytes.u8(data, to);
        from = at;
        to = at + (int) length;
        return true;
    }

    /** Moves to the next element only if it has this tag, which suits optional elements too. */
    public boolean next(int wantedTag) {
        return to < limit && Bytes.u8(data, to) == wantedTag && next();
    }

    /** Whether {@link #next()} last failed because the range ended before the element's length did. */
    public boolean isHeaderCutShort() {
        return headerCutShort;
    }

    /** Whether nothing follows the current element. */
    public boolean isAtEnd() {
        return to == limit;
    }

    /** A cursor over the elements within the current one. */
    public DerReader inside() {
        return new DerReader(data, from, to);
    }

    /** The first byte of the identifier: class, form and number. */
    public int tag() {
        return tag;
    }

    public byte[] data() {
        return data;
    }

    /** Where the contents start. */
    public int from() {
        return from;
    }

    public int to() {
        return to;
    }

    public byte[] contents() {
        return Arrays.copyOfRange(data, from, to);
    }

    /** The contents as a signed number; only its last eight bytes count. */
    public long integer() {
        long value = from < to && data[from] < 0 ? -1 : 0;
        for (int at = Math.max(from, to - Long.BYTES); at < to; at++) {
            value = value << Byte.SIZE | Bytes.u8(data, at);
        }
        return value;
    }

    public boolean contentsEqual(byte[] other) {
        return Arrays.equals(data, from, to, other, 0, other.length);
    }

    /** The contents as an object identifier in dotted form; only its first 256 bytes count. */
    public String objectIdentifier() {
        StringBuilder text = new StringBuilder();
        BigInteger arc = BigInteger.ZERO;
        for (int at = from; at < to && at - from < MAX_OID_LENGTH; at++) {
            arc = arc.shiftLeft(7).or(BigInteger.valueOf(data[at] & SEVEN_BITS));
            if ((data[at] & MORE) == 0) {
                if (text.isEmpty()) {
                    // The first number holds two arcs.
                    int root = arc.bitLength() > 7 ? 2 : Math.min(2, arc.intValue() / ARCS_PER_ROOT);
                    text.append(root);
                    arc = arc.subtract(BigInteger.valueOf((long) root * ARCS_PER_ROOT));
                }
                text.append('.').append(arc);
                arc = BigInteger.ZERO;
            }
        }
        return text.toString();
    }

    private long unsigned(int start, int end) {
        long value = 0;
        for (int at = start; at < end; at++) {
            value = value << Byte.SIZE | Bytes.u8(data, at);
        }
        return value;
    }
}
