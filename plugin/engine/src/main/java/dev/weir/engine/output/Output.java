package dev.weir.engine.output;

import java.util.Set;

/** One log. It reports and counts its own failures; none of them ends a run. */
public interface Output extends AutoCloseable {
    /** Makes the encoder for one worker, on that worker's thread. */
    default Encoder newEncoder(Records records) {
        return new Encoder() {};
    }

    /** The buffers, fields and frames that this log prints, which parsers would otherwise skip. */
    default Set<String> wantedRows() {
        return Set.of();
    }

    /** Takes one record of an encoder's. Records come in packet order, from one thread at a time. */
    default void write(byte[] data, int from, int to) {}

    /** Follows each run of records, and comes several times a second on a quiet link. */
    default void flush() {}

    /** Asks for the log's file to be opened again, as after it was rotated. Any thread may call it. */
    default void reopen() {}

    @Override
    void close();
}
