/** A rule asks for something that the engine cannot evaluate, so it is turned off. The message names the cause. */
public final class UnusableRuleException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnusableRuleException(String cause) {
        super(cause);
    }
}
