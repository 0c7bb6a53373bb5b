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
 * <p>One hash of a gram picks an int of {@code bits}, and another a bucket. The gram may be present if two
 * bits of that int are set: those numbered by the low five bits of its first byte and of its {@link #secondByte}.
 *
 * @param mask keeps the gram's bytes, without their case bits
 * @param lead the least distance from a word's start to one of its windows; negative for an overhang
 * @param tail the least distance from the start of a window to its word's end
 * @param longest the length of the longest word
 * @param reach the greatest {@link Word#reach}
 * @param sketches for each bucket, the bytes that all its windows agree on; see {@link #fitOf}
 * @param bucketStart for each bucket, and one more, where it starts in {@code entries}
 * @param entries for each gram of a bucket, the sketch of its own window, and then {@code segment << OFFSET_BITS |
 *     window offset + OVERHANG}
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
        long[] sketches,
        int[] bucketStart,
        long[] entries)
        implements Table {
    public static final int OFFSET_BITS = 6;
    public static final int OVERHANG = Integer.BYTES - 1;
    public static final int CONTEXT = 2;
    public static final int ENTRY_LENGTH = 2;

    /** A sketch has no use for its bytes' case bits, so each of those says whether its byte counts. */
    static final long COUNTING_BITS = 0x2020_2020_2020_2020L;

    private static final int QUICK_MULTIPLIER = 0x9E37_79B1;
    private static final long MULTIPLIER = 0x9E37_79B9_7F4A_7C15L;
    private static final int CASE_SHIFT = Integer.numberOfTrailingZeros(Shape.CASE_BIT);

    public static GramFilter readFrom(TableReader in) {
        return new GramFilter(
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.ints(),
                in.longs(),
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

    /** 1 if the eight bytes that start {@link #CONTEXT} before a probe fit a sketch, or else 0. */
    public static int fitOf(long sketch, long context) {
        long counting = ((sketch & COUNTING_BITS) >>> CASE_SHIFT) * (0xFF ^ Shape.CASE_BIT);
        long differing = (context ^ sketch) & counting;
        return (int) (~(differing | -differing) >>> Long.SIZE - 1);
    }

    /** Picks an int of a bit table of up to 65,536, in two instructions. */
    public static int quickHash(int gram) {
        return gram * QUICK_MULTIPLIER >>> Short.SIZE;
    }

    static int bucketOf(int gram, int buckets) {
        return (int) (gram * MULTIPLIER >>> Integer.SIZE) & buckets - 1;
    }

    public int bucketOf(int gram) {
        return bucketOf(gram, sketches.length);
    }

    @Override
    public void writeTo(TableWriter out) throws IOException {
        for (int number : new int[] {stride, mask, lead, tail, longest, reach}) {
            out.number(number);
        }
        out.ints(bits);
        out.longs(sketches);
        out.ints(bucketStart);
        out.longs(entries);
    }

    @Override
    public long bytes() {
        return (long) Integer.BYTES * (bits.length + bucketStart.length)
                + (long) Long.BYTES * (sketches.length + entries.length);
    }
}
