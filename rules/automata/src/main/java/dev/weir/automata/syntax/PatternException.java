package dev.weir.automata.syntax;

/** A pattern that is malformed, unsupported or past a limit. The message gives the cause alone. */
public final class PatternException extends Exception {
    private static final long serialVersionUID = 1L;

    private final int position;

    public PatternException(String cause, int position) {
        super(cause, null, false, false);
        this.position = position;
    }

    /** Returns the offset of the mistake in the pattern's text, counted from 0. */
    public int position() {
        return position;
    }

    /** Returns the same mistake at another position. */
    PatternException at(int otherPosition) {
        return new PatternException(String.valueOf(getMessage()), otherPosition);
    }
}
