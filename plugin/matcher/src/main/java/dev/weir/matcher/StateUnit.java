package dev.weir.matcher;

/**
 * All that a {@link Matcher} remembers of one stream. It starts at a few dozen bytes and grows only as patterns get
 * under way. One thread at a time may use it.
 */
public interface StateUnit {
    Matcher matcher();

    /** Returns how many bytes have been scanned. */
    long offset();

    /** Goes back to the start of a stream. */
    void reset();

    /** Returns about how much memory the unit holds. */
    long bytes();
}
