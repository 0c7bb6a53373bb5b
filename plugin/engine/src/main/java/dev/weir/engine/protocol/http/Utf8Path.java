package dev.weir.engine.protocol.http;

/** Turns each UTF-8 character of a path into one byte. Overlong forms count, since they are a way to hide a slash. */
final class Utf8Path {
    private static final int FIRST_LEAD = 0xC0;
    private static final int FIRST_LEAD_OF_THREE = 0xE0;
    private static final int FIRST_LEAD_OF_FOUR = 0xF0;
    private static final int SURROGATE_LEAD = 0xED;
    private static final int LAST_LEAD = 0xF4;
    private static final int PAYLOAD_BITS = 6;
    private static final int PAYLOAD_MASK = 0x3F;

    private Utf8Path() {}

    /** Rewrites the range in place and returns its new end. */
    static int fit(byte[] data, int from, int to, int replacement) {
        int written = from;
        int at = from;
        while (at < to) {
            int lead = data[at] & 0xFF;
            int start = at++;
            if (lead < FIRST_LEAD || lead > LAST_LEAD) {
                data[written++] = (byte) (lead < 0x80 ? lead : replacement);
                continue;
            }
            int length = lead < FIRST_LEAD_OF_THREE ? 2 : lead < FIRST_LEAD_OF_FOUR ? 3 : 4;
            int codePoint = lead & 0xFF >> (length + 1);
            for (; at < to && at - start < length && continues(at == start + 1 ? lead : 0, data[at] & 0xFF); at++) {
                codePoint = codePoint << PAYLOAD_BITS | (data[at] & PAYLOAD_MASK);
            }
            if (start + 1 < to) {
                data[written++] = (byte) (at - start == length ? BestFit.of(codePoint, replacement) : replacement);
            }
        }
        return written;
    }

    /** Whether a byte can follow. Straight after some leads it must not make a surrogate or pass U+10FFFF. */
    private static boolean continues(int lead, int next) {
        int last = lead == SURROGATE_LEAD ? 0x9F : lead == LAST_LEAD ? 0x8F : 0xBF;
        return next >= 0x80 && next <= last;
    }
}
