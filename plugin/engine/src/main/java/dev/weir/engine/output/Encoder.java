package dev.weir.engine.output;

import dev.weir.engine.app.Transaction;
import dev.weir.engine.app.TransferredFile;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.Alert;
import dev.weir.engine.flow.Flow;
import java.util.EnumSet;
import java.util.Set;

/** Turns what one worker sees into one log's records. Its arguments are valid only during a call. */
public interface Encoder {
    /** What an encoder can ask to hear besides alerts. Each costs time, so it hears only what it asks for. */
    enum Interest {
        /** Every packet. */
        PACKETS,
        /** The packets that have a decoder, stream or protocol event, or a tag. */
        NOTABLE_PACKETS,
        TRANSACTIONS,
        TRANSACTION_EVENTS,
        FILES,
        FLOWS
    }

    default Set<Interest> interests() {
        return EnumSet.noneOf(Interest.class);
    }

    /** Hears of an alert. A threshold may yet hold it back, and then its records are dropped. */
    default void alert(LogContext context, Alert alert) {}

    /** Hears of a packet, after its alerts. */
    default void packet(LogContext context) {}

    /** Hears of each transaction once, when it is ready or its flow ends. */
    default void transaction(LogContext context, Transaction transaction) {}

    default void transactionEvent(LogContext context, Transaction transaction, String event) {}

    /** Hears of each file once, when it is closed or its flow ends. */
    default void file(LogContext context, Transaction transaction, Direction direction, TransferredFile file) {}

    default void flowEnded(LogContext context, Flow flow) {}
}
