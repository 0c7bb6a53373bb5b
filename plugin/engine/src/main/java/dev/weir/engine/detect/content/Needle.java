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
        int lastWhole = bytes.length == 0 ? from - 1 : lastStart - (Long.BYTES - 1);
        int at = from;
        for (; at <= lastWhole; at += Long.BYTES) {
            at = skip(data, at, lastWhole);
            if (at > lastWhole) {
                break;
            }
            for (long fits = fits(data, at); fits != 0; fits &= fits - 1) {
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

    /** Passes over the steps in which nothing fits. With no inner loop, it needs no range checks. */
    private int skip(byte[] data, int from, int lastWhole) {
        int steps = (lastWhole - from) / Long.BYTES + 1;
        int step = 0;
        while (step < steps && fits(data, from + step * Long.BYTES) == 0) {
            step++;
        }
        return from + step * Long.BYTES;
    }

    /** Sets the high bit for each of eight places where the first and last bytes fit, and perhaps for later ones. */
    private long fits(byte[] data, int at) {
        long difference = ((Bytes.i64le(data, at) | firstFold) ^ first)
                | ((Bytes.i64le(data, at + bytes.length - 1) | lastFold) ^ last);
        return (difference - EACH_BYTE) & ~difference & EACH_HIGH_BIT;
    }

    private boolean isAt(byte[] data, int at) {
        int i = 0;
        while (i < bytes.length && (data[at + i] | folds[i]) == bytes[i]) {
            i++;
        }
        return i == bytes.length;
    }
}
