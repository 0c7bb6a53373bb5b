package dev.weir.engine.app;

import java.util.List;

/** A source of rows that need no application protocol, found by {@link java.util.ServiceLoader}. */
public interface PacketRows {
    List<Row> rows();
}
