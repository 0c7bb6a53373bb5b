package dev.weir.engine.protocol.mqtt;

import dev.weir.engine.app.Row;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import java.util.List;

/** The numbers of a transaction's messages. A rule matches if any of them does. */
enum MqttField implements Row.FieldReader {
    TYPE,
    FLAGS,
    QOS,
    VERSION,
    CONNECT_FLAGS,
    SESSION_PRESENT,
    REASON;

    @Override
    public long read(Transaction transaction, Direction direction, int index) {
        List<MqttMessage> messages = ((MqttTransaction) transaction).messages;
        int left = index;
        for (int i = 0; i < messages.size(); i++) {
            int count = countIn(messages.get(i));
            if (left < count) {
                return valueIn(messages.get(i), left);
            }
            left -= count;
        }
        return Row.ABSENT;
    }

    private int countIn(MqttMessage message) {
        return switch (this) {
            case TYPE, FLAGS, QOS -> 1;
            case VERSION, CONNECT_FLAGS -> message.version == MqttMessage.NONE ? 0 : 1;
            case SESSION_PRESENT -> message.type == MessageType.CONNACK ? 1 : 0;
            case REASON -> message.type == MessageType.SUBSCRIBE ? 0 : message.codes.length;
        };
    }

    private int valueIn(MqttMessage message, int index) {
        return switch (this) {
            case TYPE -> message.type.ordinal();
            case FLAGS -> message.first & (MqttMessage.RETAIN | MqttMessage.DUPLICATE);
            case QOS -> message.qos();
            case VERSION -> message.version;
            case CONNECT_FLAGS -> message.flags;
            case SESSION_PRESENT -> message.flags & 1;
            case REASON -> Bytes.u8(message.codes, index);
        };
    }
}
