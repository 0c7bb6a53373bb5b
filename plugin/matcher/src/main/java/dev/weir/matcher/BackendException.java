package dev.weir.matcher;

/** A backend cannot run, or its device has failed. The message gives the cause in one line. */
public final class BackendException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BackendException(String message) {
        super(message);
    }

    public BackendException(String message, Throwable cause) {
        super(message, cause);
    }
}
