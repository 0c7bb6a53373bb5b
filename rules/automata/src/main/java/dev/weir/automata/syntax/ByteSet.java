package dev.weir.automata.syntax;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An immutable set of byte values, 0 to 255. */
public final class ByteSet {
    /** How many values a byte has. */
    public static final int ALPHABET = 256;

    public static final ByteSet NONE = new ByteSet(0, 0, 0, 0);
    public static final ByteSet ALL = NONE.complement();

    private static final ByteSet[] SINGLETONS = singletons();
    private static final long UPPER_CASE_IN_SECOND_WORD = 0x07FF_FFFEL;
    private static final int CASE_DISTANCE = 'a' - 'A';

    public static final ByteSet NEWLINE = of('\n');
    public static final ByteSet DIGIT = range('0', '9');
    public static final ByteSet LETTER = range('a', 'z').ignoringCase();
    public static final ByteSet WORD = LETTER.union(DIGIT).union(of('_'));
    public static final ByteSet SPACE = range('\t', '\r').union(of(' '));

    private final long word0;
    private final long word1;
    private final long word2;
    private final long word3;

    private ByteSet(long word0, long word1, long word2, long word3) {
        this.word0 = word0;
        this.word1 = word1;
        this.word2 = word2;
        this.word3 = word3;
    }

    /** Returns the set of one value; a signed {@code byte} may be passed as it is. */
    public static ByteSet of(int value) {
        return SINGLETONS[value & 0xFF];
    }

    /** Returns the values from {@code first} to {@code last}, both included. */
    public static ByteSet range(int first, int last) {
        return new ByteSet(
                rangeWord(first, last, 0),
                rangeWord(first, last, 1),
                rangeWord(first, last, 2),
                rangeWord(first, last, 3));
    }

    /** Tests a value; a signed {@code byte} may be passed as it is. */
    /** Returns the values that pass a test. */
    public static ByteSet where(IntPredicate test) {
        long[] words = new long[ALPHABET / Long.SIZE];
        for (int value = 0; value < ALPHABET; value++) {
            words[value / Long.SIZE] |= test.test(value) ? 1L << value : 0;
        }
        return new ByteSet(words[0], words[1], words[2], words[3]);
    }

    public boolean contains(int value) {
        return (word((value & 0xFF) >>> 6) >>> value & 1) != 0;
    }

    /** Returns the membership bits of the values {@code 64 * index} to {@code 64 * index + 63}. */
    public long word(int index) {
        return switch (index) {
            case 0 -> word0;
            case 1 -> word1;
            case 2 -> word2;
            default -> word3;
        };
    }

    public int size() {
        return Long.bitCount(word0) + Long.bitCount(word1) + Long.bitCount(word2) + Long.bitCount(word3);
    }

    public boolean isEmpty() {
        return (word0 | word1 | word2 | word3) == 0;
    }

    public boolean isAll() {
        return (word0 & word1 & word2 & word3) == -1L;
    }

    /** Returns the least member that is at least {@code from}, or -1. */
    public int next(int from) {
        for (int value = from; value < ALPHABET; value = (value | (Long.SIZE - 1)) + 1) {
            long rest = word(value >>> 6) >>> value;
            if (rest != 0) {
                return value + Long.numberOfTrailingZeros(rest);
            }
        }
        return -1;
    }

    public ByteSet union(ByteSet other) {
        return new ByteSet(word0 | other.word0, word1 | other.word1, word2 | other.word2, word3 | other.word3);
    }

    public ByteSet intersection(ByteSet other) {
        return new ByteSet(word0 & other.word0, word1 & other.word1, word2 & other.word2, word3 & other.word3);
    }

    public ByteSet complement() {
        return new ByteSet(~word0, ~word1, ~word2, ~word3);
    }

    public boolean intersects(ByteSet other) {
        return ((word0 & other.word0) | (word1 & other.word1) | (word2 & other.word2) | (word3 & other.word3)) != 0;
    }

    public boolean containsAll(ByteSet other) {
        return ((~word0 & other.word0) | (~word1 & other.word1) | (~word2 & other.word2) | (~word3 & other.word3)) == 0;
    }

    /** Returns this set with the other case of each of its ASCII letters. */
    public ByteSet ignoringCase() {
        long letters = (word1 | word1 >>> CASE_DISTANCE) & UPPER_CASE_IN_SECOND_WORD;
        return letters == 0 ? this : new ByteSet(word0, word1 | letters | letters << CASE_DISTANCE, word2, word3);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ByteSet set
                && word0 == set.word0
                && word1 == set.word1
                && word2 == set.word2
                && word3 == set.word3;
    }

    @Override
    public int hashCode() {
        long mixer = 0x9E37_79B9_7F4A_7C15L;
        return Long.hashCode((((word0 * mixer + word1) * mixer + word2) * mixer + word3) * mixer);
    }

    /** Returns the set in pattern syntax and printable ASCII, such as {@code a} or {@code [^\x0a]}. */
    @Override
    public String toString() {
        if (size() == 1) {
            return spell(next(0));
        }
        boolean negated = isEmpty() || (size() > ALPHABET / 2 && !isAll());
        ByteSet listed = negated ? complement() : this;
        StringBuilder text = new StringBuilder(negated ? "[^" : "[");
        for (int first = listed.next(0); first >= 0; ) {
            int gap = listed.complement().next(first);
            int end = gap < 0 ? ALPHABET : gap;
            text.append(spell(first));
            if (end - first > 1) {
                text.append(end - first > 2 ? "-" : "").append(spell(end - 1));
            }
            first = listed.next(end);
        }
        return text.append(']').toString();
    }

    private static String spell(int value) {
        return WORD.contains(value) ? String.valueOf((char) value) : String.format("\\x%02x", value);
    }

    private static long rangeWord(int first, int last, int index) {
        int low = Math.max(first - index * Long.SIZE, 0);
        int high = Math.min(last - index * Long.SIZE, Long.SIZE - 1);
        return low > high ? 0 : (-1L << low) & (-1L >>> (Long.SIZE - 1 - high));
    }

    private static ByteSet[] singletons() {
        ByteSet[] sets = new ByteSet[ALPHABET];
        for (int value = 0; value < ALPHABET; value++) {
            sets[value] = range(value, value);
        }
        return sets;
    }
}
