package dev.weir.engine.app;

import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;

/** Where a transaction writes records of its own. */
public interface TransactionLog {
    /** The name of the flow's protocol. */
    String protocol();

    /** The options given for this kind of record, such as {@code extended}, by their short keys. */
    Settings options();

    /** Starts a record that runs from client to server, and writes its common members. */
    RecordWriter begin(String eventType);

    /** Starts a record whose source and destination follow a direction. */
    RecordWriter begin(String eventType, Direction direction);

    /** Starts a record whose source and destination are those of the packet in hand. */
    default RecordWriter beginAsPacket(String eventType) {
        return begin(eventType);
    }

    void end();
}
