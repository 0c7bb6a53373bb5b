package dev.weir.automata.compile;

/**
 * Which engines the compiler may use.
 *
 * @param cut whether patterns are cut into segments; if not, each is one segment
 * @param filters whether words are found by hash filters; if not, by DFAs
 * @param maxDfaStates the state budget of each DFA; a segment that passes it alone runs as an NFA
 */
public record CompileOptions(boolean cut, boolean filters, int maxDfaStates) {
    public static final CompileOptions DEFAULT = new CompileOptions(true, true, 4_096);

    public CompileOptions withCut(boolean value) {
        return new CompileOptions(value, filters, maxDfaStates);
    }

    public CompileOptions withFilters(boolean value) {
        return new CompileOptions(cut, value, maxDfaStates);
    }

    public CompileOptions withMaxDfaStates(int value) {
        return new CompileOptions(cut, filters, value);
    }
}
