package dev.weir.automata.filter;

import dev.weir.automata.table.Table;
import dev.weir.automata.table.TableReader;
import dev.weir.automata.table.TableWriter;
import java.io.IOException;

/**
 * One pass over the input. At every {@code stride}th place it reads four bytes as a little-endian int and masks them
 * into a <em>gram</em>. Each word has entered the grams of {@code stride} windows, one for each alignment, so any
 * occurrence meets exactly one probe. A window may hang over the word's edge; it then enters every value there.
 *
 * <p>With {@code hash = gram * MULTIPLIER}, a gram may be present if two bits of {@code bits[hash >>> bitsShift]} are
 * set: those numbered by the low five bits of its first byte and of its {@link #secondByte}. Its entries are among
 * those of bucket {@code hash >>> bucketShift}.
 *
 * @param mask keeps the gram's bytes, without their case bits
 * @param lead the least distance from a word's start to one of its windows; negative for an overhang
 * @param tail the least distance from the start of a window to its word's end
 * @param longest the length of the longest word
 * @param reach the greatest {@link Word#reach}
 * @param bucketStart for each bucket, and one more, where it starts in {@code entries}
 * @param entries where each window of a bucket starts in {@code windows}
 * @param windows triples of (mask, value, {@code segment << OFFSET_BITS | window offset + OVERHANG}); the eight bytes
 *     that start {@link #CONTEXT} before the probe must have that value under that mask
 */
@SuppressWarnings("ArrayRecordComponent")
public record GramFilter(
        int stride,
        int mask,
        int lead,
        int tail,
        int longest,
        int reach,
        int[] bits,
        int[] bucketStart,
        int[] entries,
        long[] windows)
        implements Table {
    public static final int MULTIPLIER = 0x9E37_79B1;
    public static final int OFFSET_BITS = 6;
    public static final int OVERHANG = Integer.BYTES - 1;
    public static final int CONTEXT = 2;
    /** This many entries may be read from the start of any bucket, even the last. */
    public static final int SPARE_ENTRIES = 2;

    public static GramFilter readFrom(TableReader in) {
        return new GramFilter(
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.ints(),
                in.ints(),
                in.ints(),
                in.longs());
    }

    /** Where a gram overlaps the next one, that one's first byte is chosen, which a probing loop has read anyway. */
    static int secondByte(int stride, int mask) {
        int last = (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(mask)) / Byte.SIZE;
        return Math.min(stride, last);
    }

    public int secondByte() {
        return secondByte(stride, mask);
    }

    public int bitsShift() {
        return shiftFor(bits.length);
    }

    public int bucketShift() {
        return shiftFor(bucketStart.length - 1);
    }

    /** Returns the shift that turns a hash into an index of a table whose size is a power of two. */
    static int shiftFor(int size) {
        return Integer.numberOfLeadingZeros(size) + 1;
    }

    @Override
    public void writeTo(TableWriter out) throws IOException {
        for (int number : new int[] {stride, mask, lead, tail, longest, reach}) {
            out.number(number);
        }
        out.ints(bits);
        out.ints(bucketStart);
        out.ints(entries);
        out.longs(windows);
    }

    @Override
    public long bytes() {
        return (long) Integer.BYTES * (bits.length + bucketStart.length + entries.length)
                + (long) Long.BYTES * windows.length;
    }
}
