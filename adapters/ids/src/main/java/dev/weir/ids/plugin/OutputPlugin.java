package dev.weir.ids.plugin;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;

/**
 * A place for a log's records, found by {@link java.util.ServiceLoader} and chosen by the log's {@code filetype}.
 *
 * <p>Weir calls {@link #open} and the writer on one thread of the log's own, behind a queue of capped size, so they may
 * block. When one throws, Weir closes the writer, opens another, and counts the records that it could not deliver.
 */
public interface OutputPlugin {
    /** The {@code filetype} that chooses this plugin, and the key under which its options stand. */
    String name();

    /**
     * Checks the options before a run starts, and touches nothing.
     *
     * @throws IllegalArgumentException with one line for the user
     */
    default void check(Map<String, String> options) {}

    /** Connects. Nested options have dotted keys. */
    Writer open(Map<String, String> options) throws IOException;

    /** Takes one log's records, in order. */
    interface Writer extends Closeable {
        /** Takes one record, without its line feed. It may keep the array. */
        void write(byte[] record) throws IOException;

        /** Returns once all that was written has arrived. Until then, a failure may have those records sent again. */
        default void flush() throws IOException {}

        @Override
        default void close() throws IOException {}
    }
}
