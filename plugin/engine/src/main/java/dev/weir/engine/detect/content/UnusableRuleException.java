package dev.weir.engine.detect.content;

/** A rule asks for something that the engine cannot evaluate, so it is turned off. The message names the cause. */
public final class UnusableRuleException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String culprit;
    private final int position;

    /** For a sound rule that needs what the engine lacks. */
    public UnusableRuleException(String cause) {
        this(cause, "", 0);
    }

    /** For a rule with a fault, at a position within one of its arguments. */
    public UnusableRuleException(String cause, String culprit, int position) {
        super(cause);
        this.culprit = culprit;
        this.position = position;
    }

    public String culprit() {
        return culprit;
    }

    public int position() {
        return position;
    }
}
