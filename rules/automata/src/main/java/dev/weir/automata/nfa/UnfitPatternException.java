package dev.weir.automata.nfa;

/** A pattern that no automaton of a permitted size can match. The message gives the cause alone. */
public final class UnfitPatternException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnfitPatternException(String cause) {
        super(cause, null, false, false);
    }
}
