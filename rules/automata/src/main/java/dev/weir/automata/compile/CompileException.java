package dev.weir.automata.compile;

import dev.weir.automata.nfa.UnfitPatternException;

/** A pattern that cannot be compiled. The message gives the cause alone. */
public final class CompileException extends Exception {
    private static final long serialVersionUID = 1L;

    private final int pattern;

    CompileException(int pattern, UnfitPatternException cause) {
        super(cause.getMessage(), cause, false, false);
        this.pattern = pattern;
    }

    /** Returns the pattern's index in the list that was compiled. */
    public int pattern() {
        return pattern;
    }
}
