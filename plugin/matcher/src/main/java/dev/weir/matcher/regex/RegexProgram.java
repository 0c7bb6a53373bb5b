package dev.weir.matcher.regex;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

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

    /** Interpreting this many steps takes about as long as a translation. */
    private static final long STEPS_WORTH_TRANSLATING = 1_000_000;

    /** The ways in which one pattern is compiled. Unless they give up, all find the same match. */
    enum Style {
        PLAIN,
        /** With {@link FailedPlaces} or, if the pattern reads captures, {@link FailedRounds}. */
        MEMOISING,
        /** With {@link Opcode#TOLL}s, so that a search can give up where Suricata's does. */
        METERED
    }

    final int[] code;
    final boolean[] sets;
    final int groupCount;
    final int registerCount;
    final int memoRows;

    /** Whether the pattern takes linear time with a memo. */
    final boolean regular;

    private final AtomicLong interpretedSteps = new AtomicLong();
    private volatile @Nullable Translation translation;

    RegexProgram(Assembler assembler, int groupCount, int registerCount, int memoRows, boolean regular) {
        this.code = assembler.code();
        this.sets = assembler.sets();
        this.groupCount = groupCount;
        this.registerCount = registerCount;
        this.memoRows = memoRows;
        this.regular = regular;
    }

    @Nullable
    Translation translation() {
        return translation;
    }

    /** Notes a long search. The one that takes their sum over the threshold translates the program. */
    void charge(long steps) {
        if (interpretedSteps.get() < STEPS_WORTH_TRANSLATING) {
            long sum = interpretedSteps.addAndGet(steps);
            if (sum >= STEPS_WORTH_TRANSLATING && sum - steps < STEPS_WORTH_TRANSLATING) {
                translation = Translator.translate(this);
            }
        }
    }

    static int groupRegister(int group) {
        return MATCH_START + group * REGISTERS_PER_GROUP;
    }
}
