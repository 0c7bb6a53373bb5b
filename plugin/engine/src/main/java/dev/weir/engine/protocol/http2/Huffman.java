package dev.weir.engine.protocol.http2;

import dev.weir.engine.base.ByteBuilder;

/** HPACK's Huffman code (RFC 7541, appendix B). The code is canonical, so the lengths alone define it. */
final class Huffman {
    private static final int LONGEST_CODE = 30;
    private static final int END_OF_STRING = 256;

    /** The length of each symbol's code, in bits. */
    private static final byte[] LENGTHS = {
        13, 23, 28, 28, 28, 28, 28, 28, 28, 24, 30, 28, 28, 30, 28, 28, 28, 28, 28, 28, 28, 28, 30, 28, 28, 28, 28, 28,
        28, 28, 28, 28, 6, 10, 10, 12, 13, 6, 8, 11, 10, 10, 8, 11, 8, 6, 6, 6, 5, 5, 5, 6, 6, 6, 6, 6, 6, 6, 7, 8, 15,
        6, 12, 10, 13, 6, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 8, 7, 8, 13, 19, 13, 14, 6,
        15, 5, 6, 5, 6, 5, 6, 6, 6, 5, 7, 7, 6, 6, 6, 5, 6, 7, 6, 5, 5, 6, 7, 7, 7, 7, 7, 15, 11, 14, 13, 28, 20, 22,
        20, 20, 22, 22, 22, 23, 22, 23, 23, 23, 23, 23, 24, 23, 24, 24, 22, 23, 24, 23, 23, 23, 23, 21, 22, 23, 22, 23,
        23, 24, 22, 21, 20, 22, 22, 23, 23, 21, 23, 22, 22, 24, 21, 22, 23, 23, 21, 21, 22, 21, 23, 22, 23, 23, 20, 22,
        22, 22, 23, 22, 22, 23, 26, 26, 20, 19, 22, 23, 22, 25, 26, 26, 26, 27, 27, 26, 24, 25, 19, 21, 26, 27, 27, 26,
        27, 24, 21, 21, 26, 26, 28, 27, 27, 27, 20, 24, 20, 21, 22, 21, 21, 23, 22, 22, 25, 25, 24, 24, 26, 23, 26, 27,
        26, 26, 27, 27, 27, 27, 27, 28, 27, 27, 27, 27, 27, 26, 30
    };

    private static final int[] COUNT_BY_LENGTH = new int[LONGEST_CODE + 1];
    private static final int[] SYMBOLS_IN_CODE_ORDER = new int[LENGTHS.length];

    static {
        int next = 0;
        for (int length = 1; length <= LONGEST_CODE; length++) {
            for (int symbol = 0; symbol < LENGTHS.length; symbol++) {
                if (LENGTHS[symbol] == length) {
                    COUNT_BY_LENGTH[length]++;
                    SYMBOLS_IN_CODE_ORDER[next++] = symbol;
                }
            }
        }
    }

    private Huffman() {}

    /** Decodes up to the end of the range, or to the symbol that ends a string. Padding is dropped. */
    static byte[] decode(byte[] data, int from, int to) {
        ByteBuilder text = new ByteBuilder();
        int rank = 0;
        int shorterCodes = 0;
        int length = 0;
        for (int at = from; at < to; at++) {
            for (int bit = Byte.SIZE - 1; bit >= 0; bit--) {
                rank = rank << 1 | (data[at] >> bit & 1);
                int count = COUNT_BY_LENGTH[++length];
                if (rank >= count) {
                    rank -= count;
                    shorterCodes += count;
                    continue;
                }
                int symbol = SYMBOLS_IN_CODE_ORDER[shorterCodes + rank];
                if (symbol == END_OF_STRING) {
                    return text.copy();
                }
                text.append(symbol);
                rank = 0;
                shorterCodes = 0;
                length = 0;
            }
        }
        return text.copy();
    }
}
