package dev.weir.ids.log.sink;

import java.io.IOException;

/** A place that takes records. Its methods may block; {@link Reconnector} handles its failures. */
interface Destination {
    /** For messages. */
    String name();

    void open() throws IOException;

    /** Sends the records that are not yet marked as sent, and marks those that arrived even if it then fails. */
    void send(RecordBlock block) throws IOException;

    /** Whether it should be closed and opened again before the next record. */
    default boolean isStale() {
        return false;
    }

    void close() throws IOException;
}
