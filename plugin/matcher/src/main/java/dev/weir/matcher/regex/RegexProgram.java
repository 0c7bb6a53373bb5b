package dev.weir.matcher.regex;

/**
 * A pattern as {@link Opcode} instructions.
 *
 * <p>Registers 0 and 1 serve subroutine calls. Each group, from group 0, then has three: its start, its end, and where
 * it was last opened. The rest belong to single loops and look-arounds.
 */
final class RegexProgram {
    static final int CALL_FRAME = 0;
    static final int RETURN_ADDRESS = 1;
    static final int MATCH_START = 2;
    static final int MATCH_END = 3;
    static final int END_OFFSET = 1;
    static final int OPENED_OFFSET = 2;

    /** A register's value before it is set. */
    static final int UNSET = -1;

    private static final int REGISTERS_PER_GROUP = 3;

    /** What a search may assume of a pattern. */
    enum Kind {
        /** With a memo it takes linear time. */
        REGULAR,
        /** Whether it fails from some place does not depend on the way there, so a memo is sound. */
        STATELESS,
        /** It reads captures, and so has only {@link FailedRounds}, or it calls subroutines, and has no memo. */
        STATEFUL
    }

    final int[] code;
    final boolean[] sets;
    final int groupCount;
    final int registerCount;
    final int memoRows;
    final Kind kind;

    RegexProgram(Assembler assembler, int groupCount, int registerCount, int memoRows, Kind kind) {
        this.code = assembler.code();
        this.sets = assembler.sets();
        this.groupCount = groupCount;
        this.registerCount = registerCount;
        this.memoRows = memoRows;
        this.kind = kind;
    }

    static int groupRegister(int group) {
        return MATCH_START + group * REGISTERS_PER_GROUP;
    }
}
