package dev.weir.engine.protocol.enip;

import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.PairedTransaction;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Direction;
import org.jspecify.annotations.Nullable;

/** A request and its response, either of which may be missing. */
final class EnipTransaction extends PairedTransaction {
    @Nullable
    EnipMessage request;

    @Nullable
    EnipMessage response;

    static @Nullable EnipMessage message(Transaction transaction, Direction direction) {
        EnipTransaction exchange = (EnipTransaction) transaction;
        return direction == TO_SERVER ? exchange.request : exchange.response;
    }

    @Override
    public void describe(RecordWriter record) {
        record.beginObject("enip");
        if (request != null) {
            request.describe("request", record);
        }
        if (response != null) {
            response.describe("response", record);
        }
        record.endObject();
    }
}
