package dev.weir.capture;

import static dev.weir.capture.RecordFormat.MICROS_PER_SECOND;

import java.io.IOException;

/** What a pcapng interface block says about its packets: their link type, snap length and clock. */
record PcapngInterface(int linkType, long snapLength, long ticksPerSecond, long offsetSeconds) {
    private static final int LINK_TYPE_AT = 8;
    private static final int SNAP_LENGTH_AT = 12;
    private static final int OPTIONS_AT = 16;
    private static final int OPTION_HEADER_BYTES = 4;
    private static final int END_OF_OPTIONS = 0;
    private static final int RESOLUTION_OPTION = 9;
    private static final int OFFSET_OPTION = 14;
    private static final int BINARY_RESOLUTION = 0x80;

    /** The end of the year 9999, the last that a log's timestamp can show. */
    private static final long MAX_SECONDS = 253_402_300_799L;

    /** Reads the block at the cursor. */
    static PcapngInterface read(ReadWindow block, int bodyEnd) throws IOException {
        if (bodyEnd < OPTIONS_AT) {
            throw new IOException("damaged block: an interface without a link type");
        }
        long ticksPerSecond = MICROS_PER_SECOND;
        long offsetSeconds = 0;
        int at = OPTIONS_AT;
        while (at + OPTION_HEADER_BYTES <= bodyEnd && block.u16(at) != END_OF_OPTIONS) {
            int code = block.u16(at);
            int length = block.u16(at + Short.BYTES);
            at += OPTION_HEADER_BYTES;
            if (at + length > bodyEnd) {
                throw new IOException("damaged block: an option is longer than its block");
            } else if (code == RESOLUTION_OPTION && length == 1) {
                ticksPerSecond = ticksPerSecond(block.u8(at));
            } else if (code == OFFSET_OPTION && length == Long.BYTES) {
                offsetSeconds = Math.max(-MAX_SECONDS, Math.min(block.i64(at), MAX_SECONDS));
            }
            at += (length + Integer.BYTES - 1) & -Integer.BYTES;
        }
        long snapLength = block.u32(SNAP_LENGTH_AT);
        return new PcapngInterface(
                block.u16(LINK_TYPE_AT), snapLength == 0 ? Long.MAX_VALUE : snapLength, ticksPerSecond, offsetSeconds);
    }

    private static long ticksPerSecond(int resolution) throws IOException {
        int base = (resolution & BINARY_RESOLUTION) == 0 ? 10 : 2;
        long ticks = 1;
        for (int power = resolution & ~BINARY_RESOLUTION; power > 0; power--) {
            if (ticks > Long.MAX_VALUE / base) {
                throw new IOException("damaged block: the clock's resolution is too fine for 64 bits");
            }
            ticks *= base;
        }
        return ticks;
    }

    /** Turns an unsigned count of ticks into microseconds since 1970. */
    long micros(long ticks) {
        long seconds = Long.divideUnsigned(ticks, ticksPerSecond);
        long fraction = ticks - seconds * ticksPerSecond;
        long micros = fraction <= Long.MAX_VALUE / MICROS_PER_SECOND
                ? fraction * MICROS_PER_SECOND / ticksPerSecond
                : fraction / (ticksPerSecond / MICROS_PER_SECOND);
        if (Long.compareUnsigned(seconds, MAX_SECONDS) > 0) {
            seconds = MAX_SECONDS;
        }
        return Math.max(0, Math.min(seconds + offsetSeconds, MAX_SECONDS)) * MICROS_PER_SECOND + micros;
    }
}
