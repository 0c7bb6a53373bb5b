package dev.weir.ids.log.sink;

import dev.weir.engine.base.ByteBuilder;
import java.util.Arrays;

/** Whole records, one after another, and how many of them have reached their destination. */
final class RecordBlock {
    private final ByteBuilder bytes = new ByteBuilder();
    private int[] ends = new int[64];
    private int count;
    private volatile int sent;

    void add(byte[] data, int from, int to) {
        bytes.append(data, from, to);
        if (count == ends.length) {
            ends = Arrays.copyOf(ends, count * 2);
        }
        ends[count++] = bytes.length();
    }

    void clear() {
        bytes.clear();
        count = 0;
        sent = 0;
    }

    byte[] data() {
        return bytes.data();
    }

    int length() {
        return bytes.length();
    }

    int count() {
        return count;
    }

    int start(int record) {
        return record == 0 ? 0 : ends[record - 1];
    }

    int end(int record) {
        return ends[record];
    }

    /** A record without its line feed, for destinations that frame messages themselves. */
    byte[] message(int record) {
        int end = end(record);
        return Arrays.copyOfRange(data(), start(record), data()[end - 1] == '\n' ? end - 1 : end);
    }

    int sent() {
        return sent;
    }

    /** Notes that every record that lies wholly before this offset has arrived. */
    void markSentUpTo(long offset) {
        int whole = sent;
        while (whole < count && ends[whole] <= offset) {
            whole++;
        }
        sent = whole;
    }
}
