package dev.weir.automata.filter;

/** The gram widths and strides that a filter can have. */
enum Shape {
    FOUR_BY_EIGHT(4, 8),
    FOUR_BY_SIX(4, 6),
    FOUR_BY_FOUR(4, 4),
    THREE_BY_FOUR(3, 4),
    FOUR_BY_THREE(4, 3),
    THREE_BY_THREE(3, 3),
    FOUR_BY_TWO(4, 2),
    THREE_BY_TWO(3, 2),
    FOUR_BY_ONE(4, 1),
    THREE_BY_ONE(3, 1),
    TWO_BY_ONE(2, 1),
    /** Fits any word. */
    ONE_BY_ONE(1, 1);

    /** A gram ignores this bit of each byte, which tells the two cases of a letter apart. */
    static final int CASE_BIT = 0x20;

    private static final int WITHOUT_CASE_BITS = 0xDFDF_DFDF;

    final int width;
    final int stride;

    Shape(int width, int stride) {
        this.width = width;
        this.stride = stride;
    }

    int mask() {
        return WITHOUT_CASE_BITS >>> (Integer.BYTES - width) * Byte.SIZE;
    }
}
