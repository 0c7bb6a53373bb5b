package dev.weir.engine.detect.content;

import dev.weir.engine.base.Bytes;
import dev.weir.model.Step;

/** Walks BER elements, entering constructed ones, in search of the flaws that an asn1 step names. */
final class Asn1Flaws {
    private static final int MAX_ELEMENTS = 256;
    private static final int CONSTRUCTED = 0x20;
    private static final int LONG_TAG = 0x1F;
    private static final int HIGH_BIT = 0x80;
    private static final int BIT_STRING = 3;
    private static final int REAL = 9;
    private static final int LONGEST_DECIMAL_REAL = 256;
    private static final int REAL_FORM_BITS = 0xC0;

    private Asn1Flaws() {}

    static boolean exist(Step.Asn1 step, byte[] data, int from, int to) {
        int at = from;
        for (int elements = 0; elements < MAX_ELEMENTS && at + 2 <= to; elements++) {
            int tag = Bytes.u8(data, at);
            at = afterTag(data, at, to);
            int lengthBytes = at < to && Bytes.u8(data, at) >= HIGH_BIT ? Bytes.u8(data, at) - HIGH_BIT : -1;
            int content = at + 1 + Math.max(lengthBytes, 0);
            if (content > to || lengthBytes > Integer.BYTES) {
                return false;
            }
            long length = lengthBytes < 0 ? Bytes.u8(data, at) : 0;
            for (int i = at + 1; i < content; i++) {
                length = length << Byte.SIZE | Bytes.u8(data, i);
            }
            if (length > to - content) {
                return false;
            }
            if (isFlawed(step, tag, length, length == 0 ? 0 : Bytes.u8(data, content))) {
                return true;
            }
            at = (tag & CONSTRUCTED) != 0 ? content : content + (int) length;
        }
        return false;
    }

    private static int afterTag(byte[] data, int from, int to) {
        int at = from + 1;
        if ((data[from] & LONG_TAG) == LONG_TAG) {
            while (at < to && (data[at] & HIGH_BIT) != 0) {
                at++;
            }
            at++;
        }
        return at;
    }

    private static boolean isFlawed(Step.Asn1 step, int tag, long length, int firstByte) {
        boolean oversize = step.oversizeLength() >= 0 && length > step.oversizeLength();
        boolean ignoresTooManyBits = tag == BIT_STRING && length > 0 && firstByte > (length - 1) * Byte.SIZE;
        boolean longDecimal = tag == REAL && (firstByte & REAL_FORM_BITS) == 0 && length > LONGEST_DECIMAL_REAL;
        return oversize || (step.bitstringOverflow() && ignoresTooManyBits) || (step.doubleOverflow() && longDecimal);
    }
}
