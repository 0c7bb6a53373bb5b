package dev.weir.ids.log.sink;

/** Takes one log's records, in order, from one thread at a time. It never throws: it reports and counts. */
public interface Sink {
    /** Counts records that a destination refused, or that had none to go to. */
    String FAILED_COUNTER = "logs.failed";

    /** Counts records that found the queue of a slow destination full. */
    String OVERFLOW_COUNTER = "logs.overflow";

    /** Takes one whole record. */
    void write(byte[] data, int from, int to);

    /** Sends what is held back, and rotates the file if it is time to. */
    void flush();

    /** Has the destination opened again at the next flush. Any thread may call it. */
    void reopen();

    void close();
}
