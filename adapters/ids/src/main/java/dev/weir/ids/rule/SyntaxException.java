package dev.weir.ids.rule;

/** One rule or line cannot be used. Bad rules are routine, so this carries no stack trace. */
public final class SyntaxException extends Exception {
    private static final long serialVersionUID = 1L;

    private final int position;
    private final Diagnostic.Severity severity;

    /** Points at an index of the byte text that is being parsed. */
    public SyntaxException(int position, String cause) {
        this(Diagnostic.Severity.ERROR, position, cause);
    }

    SyntaxException(Diagnostic.Severity severity, int position, String cause) {
        super(cause, null, false, false);
        this.severity = severity;
        this.position = position;
    }

    public Diagnostic.Severity severity() {
        return severity;
    }

    public int position() {
        return position;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
