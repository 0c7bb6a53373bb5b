package dev.weir.engine.protocol.http2;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decodes one direction's header blocks (RFC 7541). A header that cannot be looked up is skipped, not fatal. */
final class HpackDecoder {
    private static final int INDEXED = 0x80;
    private static final int ADDS_TO_INDEX = 0x40;
    private static final int RESIZES = 0x20;
    private static final int HUFFMAN = 0x80;
    private static final int MORE = 0x80;
    private static final int GROUP_BITS = 7;
    private static final int LARGEST_SHIFT = 49;
    private static final long BROKEN = -1;
    private static final byte[] NOTHING = {};

    private final HeaderIndex index = new HeaderIndex();
    private final long largestTable;
    private byte[] data = NOTHING;
    private int at;
    private int end;
    private boolean overflowed;

    HpackDecoder(long largestTable) {
        this.largestTable = largestTable;
    }

    void decode(byte[] block, int from, int to, Exchange exchange, Half half) {
        data = block;
        at = from;
        end = to;
        overflowed = false;
        while (at < end) {
            if (!decodeOne(exchange, half)) {
                (overflowed ? Http2Event.HEADER_INTEGER_OVERFLOW : Http2Event.INVALID_FRAME_DATA).raiseOn(exchange);
                break;
            }
        }
        data = NOTHING;
    }

    private boolean decodeOne(Exchange exchange, Half half) {
        int first = data[at];
        if ((first & (INDEXED | ADDS_TO_INDEX | RESIZES)) == RESIZES) {
            return resize(integer(5), exchange, half);
        }
        boolean indexed = (first & INDEXED) != 0;
        boolean adds = !indexed && (first & ADDS_TO_INDEX) != 0;
        long number = integer(indexed ? 7 : adds ? 6 : 4);
        if (number == BROKEN) {
            return false;
        }
        HeaderField known = index.get(number);
        HeaderField header = indexed ? known : literal(number == 0 ? string() : known == null ? NOTHING : known.name);
        if (known == null && (indexed || number > 0)) {
            Http2Event.INVALID_HEADER.raiseOn(exchange);
        }
        if (header == null) {
            return indexed;
        }
        if (adds) {
            index.add(header);
        }
        half.add(header, exchange);
        return true;
    }

    private boolean resize(long size, Exchange exchange, Half half) {
        if (size > largestTable) {
            Http2Event.HEADER_TABLE_OVERFLOW.raiseOn(exchange);
        }
        if (size != BROKEN) {
            index.resize(Math.min(size, largestTable));
            half.note(Half.Note.TABLE_SIZE, size, exchange);
        }
        return size != BROKEN;
    }

    private @Nullable HeaderField literal(byte @Nullable [] name) {
        byte[] value = name == null ? null : string();
        return name == null || value == null ? null : new HeaderField(name, value);
    }

    private byte @Nullable [] string() {
        boolean coded = at < end && (data[at] & HUFFMAN) != 0;
        long length = at < end ? integer(7) : BROKEN;
        if (length == BROKEN || length > end - at) {
            return null;
        }
        int from = at;
        at += (int) length;
        return coded ? Huffman.decode(data, from, at) : Arrays.copyOfRange(data, from, at);
    }

    private long integer(int prefixBits) {
        int largestPrefix = (1 << prefixBits) - 1;
        long value = data[at++] & largestPrefix;
        boolean more = value == largestPrefix;
        for (int shift = 0; more; shift += GROUP_BITS) {
            if (at == end) {
                return BROKEN;
            }
            long group = data[at] & (MORE - 1);
            more = (data[at++] & MORE) != 0;
            if (group != 0 && shift > LARGEST_SHIFT) {
                overflowed = true;
                return BROKEN;
            }
            value += group << shift;
        }
        return value;
    }
}
