package dev.weir.engine.detect.content;

import dev.weir.engine.base.Bytes;

/** Finds one string of bytes. It tests two of its bytes at eight places a step, and compares only where both fit. */
public final class Needle {
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long EACH_HIGH_BIT = 0x8080808080808080L;
    private static final int CASE_BIT = 0x20;

    private final byte[] bytes;
    /** For each byte, the bit to set before comparing: the case bit for a letter of a caseless needle. */
    private final byte[] folds;

    private final long first;
    private final long firstFold;
    private final long last;
    private final long lastFold;

    public Needle(byte[] text, boolean caseless) {
        bytes = text.clone();
        folds = new byte[text.length];
        for (int i = 0; caseless && i < bytes.length; i++) {
            int lower = Bytes.lower(bytes[i]);
            if (lower >= 'a' && lower <= 'z') {
                bytes[i] = (byte) lower;
                folds[i] = CASE_BIT;
            }
        }
        first = spread(bytes, 0);
        firstFold = spread(folds, 0);
        last = spread(bytes, bytes.length - 1);
        lastFold = spread(folds, bytes.length - 1);
    }

    private static long spread(byte[] values, int index) {
        return values.length == 0 ? 0 : (values[index] & 0xFFL) * EACH_BYTE;
    }

    int length() {
        return bytes.length;
    }

    /** Returns where the needle first lies wholly within the range, or -1. */
    public int find(byte[] data, int from, int to) {
        int lastStart = to - bytes.length;
        int at = from;
        for (; bytes.length > 0 && at + Long.BYTES - 1 <= lastStart; at += Long.BYTES) {
            long difference = ((Bytes.i64le(data, at) | firstFold) ^ first)
                    | ((Bytes.i64le(data, at + bytes.length - 1) | lastFold) ^ last);
            for (long fits = (difference - EACH_BYTE) & ~difference & EACH_HIGH_BIT; fits != 0; fits &= fits - 1) {
                int start = at + (Long.numberOfTrailingZeros(fits) >>> 3);
                if (isAt(data, start)) {
                    return start;
                }
            }
        }
        for (; at <= lastStart; at++) {
            if (isAt(data, at)) {
                return at;
            }
        }
        return -1;
    }

    private boolean isAt(byte[] data, int at) {
        int i = 0;
        while (i < bytes.length && (data[at + i] | folds[i]) == bytes[i]) {
            i++;
        }
        return i == bytes.length;
    }
}
