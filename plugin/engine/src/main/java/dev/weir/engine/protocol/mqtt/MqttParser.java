package dev.weir.engine.protocol.mqtt;

import dev.weir.engine.app.Backlog;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;
import org.jspecify.annotations.Nullable;

/** Cuts the stream into messages, and joins acknowledgements to what they acknowledge. */
final class MqttParser implements Parser {
    static final String HEADER_FRAME = "mqtt.header";
    static final String DATA_FRAME = "mqtt.data";
    static final String PDU_FRAME = "mqtt.pdu";

    /** Stands for the identifier that CONNECT and CONNACK do not have. */
    private static final int CONNECT_KEY = 1 << Short.SIZE;

    private static final int HIGHEST_QOS = 2;

    private final ParserContext context;
    private final Limits limits;
    private final Backlog<MqttTransaction> backlog;
    private final int[] skipping = new int[2];
    private int version;
    private boolean connected;

    record Limits(int transactions, int messageLength, int messages) {}

    MqttParser(ParserContext context, Limits limits) {
        this.context = context;
        this.limits = limits;
        backlog = new Backlog<>(context, limits.transactions());
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        int at = from;
        while (at < to) {
            int used = Math.min(skipping[direction.ordinal()], to - at);
            skipping[direction.ordinal()] -= used;
            if (used == 0) {
                used = readMessage(direction, data, at, to);
            }
            if (used <= 0) {
                return used == FAILED ? FAILED : at - from;
            }
            at += used;
        }
        return at - from;
    }

    private int readMessage(Direction direction, byte[] data, int from, int to) {
        FieldCursor in = new FieldCursor(data, from, to);
        int first = in.u8();
        int length = MqttMessage.variable(in);
        boolean tooLong = length > limits.messageLength();
        if (in.isOverrun() || (!tooLong && length > in.remaining())) {
            return 0;
        }
        int body = in.at();
        MqttMessage message = new MqttMessage(first);
        if (tooLong) {
            message.skipped = body - from + length;
            skipping[direction.ordinal()] = length;
        } else if (length < 0 || !message.read(in.slice(length), version)) {
            MqttTransaction broken = new MqttTransaction(direction);
            broken.raise("malformed_traffic");
            broken.finish();
            backlog.open(broken);
            return FAILED;
        }
        context.frame(PDU_FRAME, direction, data, from, tooLong ? Math.min(to, body + length) : in.at(), null);
        context.frame(HEADER_FRAME, direction, data, from, body, null);
        if (!tooLong && length > 0) {
            context.frame(DATA_FRAME, direction, data, body, in.at(), null);
        }
        MqttTransaction transaction = place(direction, message);
        if (MqttProperties.count(message.properties) > MqttProperties.MOST) {
            transaction.raise("too_many_properties");
        }
        context.inspectRawStream(direction);
        return in.at() - from;
    }

    private MqttTransaction place(Direction direction, MqttMessage message) {
        if (message.skipped > 0) {
            return alone(direction, message, null);
        }
        return switch (message.type) {
            case UNASSIGNED -> alone(direction, message, "unassigned_msg_type");
            case CONNECT -> connect(direction, message);
            case CONNACK -> acknowledge(direction, message, "missing_connect");
            case PUBLISH, SUBSCRIBE, UNSUBSCRIBE -> introduced(request(direction, message));
            case PUBACK, PUBREC, PUBREL, PUBCOMP -> introduced(acknowledge(direction, message, "missing_publish"));
            case SUBACK -> introduced(acknowledge(direction, message, "missing_subscribe"));
            case UNSUBACK -> introduced(acknowledge(direction, message, "missing_unsubscribe"));
            default -> introduced(alone(direction, message, null));
        };
    }

    private MqttTransaction connect(Direction direction, MqttMessage message) {
        version = message.version;
        MqttTransaction transaction = open(direction, message);
        transaction.key = CONNECT_KEY;
        if (connected) {
            transaction.raise("double_connect");
        }
        return transaction;
    }

    private MqttTransaction request(Direction direction, MqttMessage message) {
        if (message.qos() == 0 || message.qos() > HIGHEST_QOS) {
            return alone(direction, message, message.qos() == 0 ? null : "invalid_qos_level");
        }
        MqttTransaction transaction = open(direction, message);
        transaction.key = message.id;
        return transaction;
    }

    private MqttTransaction acknowledge(Direction direction, MqttMessage message, String ifUnasked) {
        boolean connects = message.type == MessageType.CONNACK;
        MqttTransaction asked = backlog.find(connects ? CONNECT_KEY : message.id, transaction -> transaction.key);
        if (asked == null) {
            return alone(direction, message, ifUnasked);
        }
        connected |= connects;
        if (asked.messages.size() < limits.messages()) {
            asked.messages.add(message);
        } else {
            asked.raise("too_many_messages");
        }
        asked.touch(direction);
        if (message.type != MessageType.PUBREC && message.type != MessageType.PUBREL) {
            asked.finish();
        }
        return asked;
    }

    private MqttTransaction alone(Direction direction, MqttMessage message, @Nullable String event) {
        MqttTransaction transaction = open(direction, message);
        transaction.finish();
        if (event != null) {
            transaction.raise(event);
        }
        return transaction;
    }

    private MqttTransaction open(Direction direction, MqttMessage message) {
        MqttTransaction transaction = new MqttTransaction(direction);
        transaction.messages.add(message);
        return backlog.open(transaction);
    }

    private MqttTransaction introduced(MqttTransaction transaction) {
        if (!connected) {
            transaction.raise("unintroduced_message");
        }
        return transaction;
    }
}
