package dev.weir.engine.detect.content;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import dev.weir.model.Transform;

/** Decodes base64 that may be cut short or run into other bytes, which the JDK's decoders refuse. */
final class Base64Decoder {
    private static final String ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    private static final int BITS_PER_SYMBOL = 6;
    private static final int SYMBOLS_PER_GROUP = 4;

    private Base64Decoder() {}

    /** Appends the decoded bytes; in strict mode, nothing at all if the text is not whole and clean. */
    static void decode(byte[] data, int from, int to, Transform.Base64Mode mode, ByteBuilder out) {
        int before = out.length();
        boolean strict = mode == Transform.Base64Mode.STRICT;
        if (strict && (to - from) % SYMBOLS_PER_GROUP != 0) {
            return;
        }
        int bits = 0;
        int bitCount = 0;
        for (int at = from; at < to; at++) {
            int value = ALPHABET.indexOf(Bytes.u8(data, at));
            if (value >= 0) {
                bits = bits << BITS_PER_SYMBOL | value;
                bitCount += BITS_PER_SYMBOL;
                if (bitCount >= Byte.SIZE) {
                    bitCount -= Byte.SIZE;
                    out.append(bits >>> bitCount);
                }
            } else if (data[at] == '=') {
                bitCount = 0;
            } else if (mode != Transform.Base64Mode.RFC2045) {
                out.setLength(strict ? before : out.length());
                return;
            }
        }
    }
}
