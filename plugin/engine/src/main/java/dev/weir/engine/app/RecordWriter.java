package dev.weir.engine.app;

import dev.weir.engine.base.Settings;
import java.util.Arrays;

/** Writes the members of a structured log record. The writer does all escaping. */
public interface RecordWriter {
    /** The options of the log being written, by their short keys. */
    Settings options();

    void beginObject(String name);

    /** Begins an object that is an item of the open array. */
    void beginObject();

    void endObject();

    void beginArray(String name);

    void endArray();

    void text(String name, String value);

    /** Writes bytes from the wire as text. */
    void text(String name, byte[] data, int from, int to);

    default void text(String name, byte[] whole) {
        text(name, whole, 0, whole.length);
    }

    /** Writes bytes as text, with a dot for each that is neither printable ASCII nor a line break. */
    default void printable(String name, byte[] data, int from, int to) {
        byte[] dotted = Arrays.copyOfRange(data, from, to);
        for (int i = 0; i < dotted.length; i++) {
            if ((dotted[i] < ' ' || dotted[i] > '~') && dotted[i] != '\r' && dotted[i] != '\n') {
                dotted[i] = '.';
            }
        }
        text(name, dotted);
    }

    void number(String name, long value);

    void fraction(String name, double value);

    void flag(String name, boolean value);

    void item(String value);

    void item(byte[] data, int from, int to);

    void item(long value);
}
