package dev.weir.embed;

/** Hears what an engine finds. */
@FunctionalInterface
public interface Listener {
    /**
     * Takes an alert, on the thread that feeds the engine. An exception reaches that thread's caller; the engine stays
     * usable, and the alerts that were still due come with its next call.
     */
    void alert(Alert alert);

    /** Takes one line about trouble, such as a log that fails. A log's own thread may call it. */
    default void warning(String message) {}
}
