package dev.weir.engine.output;

import dev.weir.engine.base.ByteBuilder;

/** Where an encoder puts its records. Bytes that are never committed are never logged. */
public interface Records {
    /** What to append the next record to. Ask again for each record. */
    ByteBuilder bytes();

    /** Makes one record of the bytes appended since the last. */
    void commit();
}
