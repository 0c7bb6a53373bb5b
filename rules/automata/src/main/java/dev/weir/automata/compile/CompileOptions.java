package dev.weir.automata.compile;

/**
 * Which engines the compiler may use.
 *
 * @param cut whether patterns are cut into segments; if not, each is one segment
 * @param filters whether words are found by hash filters; if not, by DFAs
 * @param maxDfaStates the state budget of each DFA; a segment that passes it alone runs as an NFA
 * @param groups how many DFAs to build, or {@link #FEWEST_GROUPS}; the state budget may add more
 * @param maxDfaBytes the memory budget of all DFAs; the largest are stored as D²FAs until it is met
 */
public record CompileOptions(boolean cut, boolean filters, int maxDfaStates, int groups, long maxDfaBytes) {
    /** Asks for as few DFAs as fit the state budget. */
    public static final int FEWEST_GROUPS = 0;

    public static final CompileOptions DEFAULT = new CompileOptions(true, true, 4_096, FEWEST_GROUPS, 64L << 20);

    public CompileOptions withCut(boolean value) {
        return new CompileOptions(value, filters, maxDfaStates, groups, maxDfaBytes);
    }

    public CompileOptions withFilters(boolean value) {
        return new CompileOptions(cut, value, maxDfaStates, groups, maxDfaBytes);
    }

    public CompileOptions withMaxDfaStates(int value) {
        return new CompileOptions(cut, filters, value, groups, maxDfaBytes);
    }

    public CompileOptions withGroups(int value) {
        return new CompileOptions(cut, filters, maxDfaStates, value, maxDfaBytes);
    }

    public CompileOptions withMaxDfaBytes(long value) {
        return new CompileOptions(cut, filters, maxDfaStates, groups, value);
    }
}
