package dev.weir.gpu.tables;

/** A set's tables do not fit a device. */
public final class TooLargeException extends Exception {
    private static final long serialVersionUID = 1L;

    TooLargeException(String message) {
        super(message, null, false, false);
    }
}
