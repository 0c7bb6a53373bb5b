package dev.weir.cli.base;

/** Ends a command with one line for the user, which names the place, the cause and any remedy. */
public final class CommandFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    private CommandFailure(int status, String message) {
        super(message);
        this.status = status;
    }

    /** The run or check failed. */
    public static CommandFailure failed(String message) {
        return new CommandFailure(Command.FAILURE, message);
    }

    /** The command line is wrong. */
    public static CommandFailure usage(String message) {
        return new CommandFailure(Command.USAGE_ERROR, message);
    }

    public int status() {
        return status;
    }
}
