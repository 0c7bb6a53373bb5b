package dev.weir.engine.protocol.mqtt;

import dev.weir.engine.app.Parts;
import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.base.Direction;
import java.util.ArrayList;
import java.util.List;

/** A message and its acknowledgements. */
final class MqttTransaction extends PlainTransaction {
    final List<MqttMessage> messages = new ArrayList<>(2);
    /** The identifier that acknowledgements will carry. */
    int key = MqttMessage.NONE;

    private final Direction opening;

    MqttTransaction(Direction opening) {
        this.opening = opening;
    }

    /** The message that holds all of the transaction's strings. */
    @Override
    public Parts parts() {
        return messages.isEmpty() ? super.parts() : messages.get(0).parts;
    }

    @Override
    public boolean travels(Direction direction) {
        return direction == opening;
    }

    @Override
    public void log(TransactionLog log) {
        describe(log.begin(log.protocol(), opening));
        log.end();
    }

    @Override
    public void describe(RecordWriter record) {
        new MqttRecord(record).write(messages);
    }
}
