package dev.weir.engine.protocol.dns;

import dev.weir.engine.app.OneWayMessage;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.base.Direction;
import org.jspecify.annotations.Nullable;

/** One message, which travels one way. */
final class DnsTransaction extends OneWayMessage implements DnsCarrier {
    private final DnsMessage message;
    private final boolean multicast;

    DnsTransaction(DnsMessage message, Direction way, boolean multicast) {
        super(way);
        this.message = message;
        this.multicast = multicast;
    }

    @Override
    public @Nullable DnsMessage dnsMessage(Direction direction) {
        return direction == way ? message : null;
    }

    boolean isAnsweredBy(DnsMessage answer) {
        return message.id() == answer.id();
    }

    @Override
    public void describe(RecordWriter record) {
        if (multicast) {
            MdnsRecords.describe(message, record);
        } else {
            DnsRecords.describe(message, way, id(), record);
        }
    }

    @Override
    public void log(TransactionLog log) {
        if (multicast) {
            super.log(log);
        } else {
            DnsRecords.log(message, way, id(), log);
        }
    }
}
