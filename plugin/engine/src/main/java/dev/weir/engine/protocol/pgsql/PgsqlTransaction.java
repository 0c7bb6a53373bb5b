package dev.weir.engine.protocol.pgsql;

import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.base.Direction;
import org.jspecify.annotations.Nullable;

/** A request and its responses. Its parts are the request's body, and each response from its type on. */
final class PgsqlTransaction extends PlainTransaction {
    final @Nullable Request request;
    long rows;
    long rowBytes;

    enum Part {
        RESPONSE
    }

    PgsqlTransaction(@Nullable Request request) {
        this.request = request;
    }

    @Override
    public boolean isComplete(Direction direction) {
        return direction == TO_SERVER || isFinished();
    }

    @Override
    public void log(TransactionLog log) {
        describe(log.begin(log.protocol()));
        log.end();
    }

    @Override
    public void describe(RecordWriter record) {
        new PgsqlRecord(this, record).write();
    }
}
