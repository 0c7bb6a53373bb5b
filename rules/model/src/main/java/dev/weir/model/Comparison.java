package dev.weir.model;

/** A relation between two unsigned numbers. */
public enum Comparison {
    EQUAL,
    NOT_EQUAL,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL,
    /** Their AND is not zero. */
    SHARES_BITS,
    /** Their exclusive-or is not zero. */
    DIFFERS_IN_BITS;

    public boolean holds(long left, long right) {
        return switch (this) {
            case EQUAL -> left == right;
            case NOT_EQUAL, DIFFERS_IN_BITS -> left != right;
            case LESS -> Long.compareUnsigned(left, right) < 0;
            case LESS_OR_EQUAL -> Long.compareUnsigned(left, right) <= 0;
            case GREATER -> Long.compareUnsigned(left, right) > 0;
            case GREATER_OR_EQUAL -> Long.compareUnsigned(left, right) >= 0;
            case SHARES_BITS -> (left & right) != 0;
        };
    }
}
