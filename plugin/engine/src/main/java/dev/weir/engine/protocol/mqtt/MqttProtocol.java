package dev.weir.engine.protocol.mqtt;

import dev.weir.engine.app.Backlog;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Probe;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.app.Sides;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.base.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** MQTT. */
public final class MqttProtocol implements Protocol {
    private static final int PORT = 1883;
    private static final int DEFAULT_TRANSACTIONS = 1024;
    private static final int DEFAULT_MESSAGE_LENGTH = 1 << 20;
    private static final int DEFAULT_MESSAGES = 1024;

    @Override
    public String name() {
        return "mqtt";
    }

    @Override
    public void declare(Declarations rows) {
        for (MqttPart part : MqttPart.values()) {
            Shape shape = part.compareTo(MqttPart.SUBSCRIBED) >= 0 ? Shape.LIST : Shape.SINGLE;
            rows.at(part.compareTo(MqttPart.TOPIC) >= 0 ? Sides.BOTH : Sides.REQUEST, 0)
                    .buffer(part.row, "a string of a message", shape, PlainTransaction.reader(part));
        }
        Map<String, Long> types = new HashMap<>();
        for (MessageType type : MessageType.values()) {
            types.put(type.label(), (long) type.ordinal());
        }
        Map<String, Long> flags = Map.of("retain", (long) MqttMessage.RETAIN, "dup", (long) MqttMessage.DUPLICATE);
        Map<String, Long> connectFlags = Map.of(
                "username", (long) MqttMessage.USER,
                "password", (long) MqttMessage.PASSWORD,
                "will_retain", (long) MqttMessage.WILL_RETAIN,
                "will", (long) MqttMessage.WILL,
                "clean_session", (long) MqttMessage.CLEAN_SESSION);
        Map<String, Long> truth = Map.of("yes", 1L, "true", 1L, "no", 0L, "false", 0L);
        rows.field("mqtt.type", "each message's type", Shape.LIST, types, MqttField.TYPE)
                .field("mqtt.flags", "each message's flags", Shape.LIST, flags, MqttField.FLAGS)
                .field("mqtt.qos", "each message's quality of service", Shape.LIST, Map.of(), MqttField.QOS)
                .field("mqtt.reason_code", "each reason code", Shape.LIST, Map.of(), MqttField.REASON)
                .field("mqtt.protocol_version", "the version in CONNECT", MqttField.VERSION)
                .field(
                        "mqtt.connect.flags",
                        "the flags of CONNECT",
                        Shape.SINGLE,
                        connectFlags,
                        MqttField.CONNECT_FLAGS)
                .field(
                        "mqtt.connack.session_present",
                        "whether a session is resumed",
                        Shape.SINGLE,
                        truth,
                        MqttField.SESSION_PRESENT)
                .events(List.of(
                        "missing_connect",
                        "missing_publish",
                        "missing_subscribe",
                        "missing_unsubscribe",
                        "double_connect"))
                .events(List.of("unintroduced_message", "invalid_qos_level", "missing_msg_id", "unassigned_msg_type"))
                .events(List.of("malformed_traffic", "too_many_messages", "too_many_properties", Backlog.OVERFLOW))
                .frames(streamFrame(), MqttParser.PDU_FRAME, MqttParser.HEADER_FRAME, MqttParser.DATA_FRAME);
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new Handler(new MqttParser.Limits(
                Backlog.limit(settings, name(), DEFAULT_TRANSACTIONS),
                settings.limit("app-layer.protocols.mqtt.max-msg-length", DEFAULT_MESSAGE_LENGTH),
                settings.limit("app-layer.protocols.mqtt.max-messages", DEFAULT_MESSAGES)));
    }

    private record Handler(MqttParser.Limits limits) implements ProtocolHandler, Probe {
        @Override
        public void describe(Recognition recognition) {
            recognition.probe(Transport.TCP, this, PORT);
        }

        @Override
        public Verdict judge(Direction direction, byte[] data, int from, int to) {
            FieldCursor in = new FieldCursor(data, from, to);
            MqttMessage message = new MqttMessage(in.u8());
            int length = MqttMessage.variable(in);
            if (in.isOverrun()) {
                return Verdict.NEED_MORE;
            }
            return length >= 0 && message.type != MessageType.UNASSIGNED && message.qos() <= 2
                    ? Verdict.YES
                    : Verdict.NO;
        }

        @Override
        public Parser newParser(ParserContext context) {
            return new MqttParser(context, limits);
        }
    }
}
