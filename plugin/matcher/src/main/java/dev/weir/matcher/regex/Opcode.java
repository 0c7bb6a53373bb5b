package dev.weir.matcher.regex;

/**
 * The instructions of a {@link RegexProgram}; each is followed by the operands in its comment. A set is the offset of a
 * table in {@link RegexProgram#sets}. A guard is the set that the next byte, if there is one, must be in for a path to
 * have any hope.
 */
final class Opcode {
    /** Length, then that many {@link FoldedBytes} codes. */
    static final int TEXT = 0;

    /** Set. */
    static final int SET = 1;

    /** Set, min, max, guard of what follows: takes all that it can and keeps it. */
    static final int POSSESSIVE_RUN = 2;

    /** The same operands: takes all that it can, and gives bytes back on failure. */
    static final int GREEDY_RUN = 3;

    /** The same operands: takes the least, and more on failure. */
    static final int LAZY_RUN = 4;

    /** First target, its guard, second target, its guard. */
    static final int SPLIT = 5;

    /** Target. */
    static final int JUMP = 6;

    /** The anchor's ordinal. */
    static final int ANCHOR = 7;

    /** Register, which gets the position. */
    static final int SAVE = 8;

    /** A group's first register: completes the capture. */
    static final int CLOSE = 9;

    /** Register, target: jumps if the position is still the register's, since an empty round ends a loop. */
    static final int JUMP_IF_STUCK = 10;

    /** Register, which gets the height of the stack. */
    static final int MARK = 11;

    /** Register: drops the choices made since its mark. */
    static final int CUT = 12;

    /** Register, which becomes the position. */
    static final int REWIND = 13;

    /** Distance to step back. */
    static final int BACK = 14;

    /** Register, which must equal the position. */
    static final int AT = 15;

    /** A group's first register, and 1 to ignore case. */
    static final int BACK_REFERENCE = 16;

    /** A group's first register: fails unless the group has captured. */
    static final int CAPTURED = 17;

    /** Target. */
    static final int CALL = 18;

    static final int RETURN = 19;

    /** First row of the memo, a count, then that many registers of the enclosing loops that may be stuck. */
    static final int MEMO = 20;

    /** A count, then that many registers: those that the rest of the search depends on. See {@link FailedRounds}. */
    static final int ROUND = 21;

    /** Counts against the limit of a {@link RegexProgram.Style#METERED metered} search. */
    static final int TOLL = 22;

    static final int FAIL = 23;
    static final int MATCH = 24;

    /** The length of a run or a split, with its operands. */
    static final int WIDE = 5;

    private Opcode() {}

    /** The length of the instruction at an address, with its operands. */
    static int length(int[] code, int at) {
        return switch (code[at]) {
            case RETURN, TOLL, FAIL, MATCH -> 1;
            case JUMP_IF_STUCK, BACK_REFERENCE -> 3;
            case POSSESSIVE_RUN, GREEDY_RUN, LAZY_RUN, SPLIT -> WIDE;
            case TEXT, ROUND -> 2 + code[at + 1];
            case MEMO -> 3 + code[at + 2];
            default -> 2;
        };
    }
}
