package dev.weir.engine.detect.content;

/** A constant, or one of the rule's variables. */
record Value(long constant, int slot) {
    private static final int NO_SLOT = -1;

    static Value of(long constant) {
        return new Value(constant, NO_SLOT);
    }

    static Value inSlot(int slot) {
        return new Value(0, slot);
    }

    long get(Workspace work) {
        return slot == NO_SLOT ? constant : work.variables[slot];
    }

    /** The value as a position. One from the wire is held to a size that no buffer has, so sums cannot overflow. */
    long position(Workspace work) {
        if (slot == NO_SLOT) {
            return constant;
        }
        long value = work.variables[slot];
        return value < 0 || value > Integer.MAX_VALUE ? Integer.MAX_VALUE : value;
    }
}
