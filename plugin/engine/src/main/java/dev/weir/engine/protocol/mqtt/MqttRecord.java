package dev.weir.engine.protocol.mqtt;

import dev.weir.engine.app.Parts;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import java.util.List;

/** Writes the {@code mqtt} object, which has a member for each message. */
final class MqttRecord {
    private static final int DEFAULT_LONGEST_STRING = 1024;

    private final RecordWriter record;
    private final int longestString;

    MqttRecord(RecordWriter record) {
        this.record = record;
        longestString = record.options().limit("string-log-limit", DEFAULT_LONGEST_STRING);
    }

    void write(List<MqttMessage> messages) {
        record.beginObject("mqtt");
        for (MqttMessage message : messages) {
            record.beginObject(message.type.label());
            record.number("qos", message.qos());
            record.flag("retain", (message.first & MqttMessage.RETAIN) != 0);
            record.flag("dup", (message.first & MqttMessage.DUPLICATE) != 0);
            if (message.skipped > 0) {
                record.flag("truncated", true);
                record.number("skipped_length", message.skipped);
            } else {
                writeBody(message);
                MqttProperties.write(message.properties, record);
            }
            record.endObject();
        }
        record.endObject();
    }

    private void writeBody(MqttMessage message) {
        string(message, MqttPart.TOPIC, 0);
        if (message.id != MqttMessage.NONE) {
            record.number("message_id", message.id);
        }
        switch (message.type) {
            case CONNECT -> writeConnect(message);
            case CONNACK -> {
                record.flag("session_present", (message.flags & 1) != 0);
                record.number("return_code", Bytes.u8(message.codes, 0));
            }
            case PUBLISH -> string(message, MqttPart.PAYLOAD, 0);
            case SUBSCRIBE -> writeSubscriptions(message);
            case UNSUBSCRIBE -> message.parts.writeAll(record, "topics", MqttPart.UNSUBSCRIBED);
            case SUBACK -> codes("qos_granted", message.codes);
            case UNSUBACK -> codes("reason_codes", message.codes);
            default -> {
                if (message.codes.length > 0) {
                    record.number("reason_code", Bytes.u8(message.codes, 0));
                }
            }
        }
    }

    private void writeConnect(MqttMessage message) {
        string(message, MqttPart.PROTOCOL, 0);
        record.number("protocol_version", message.version);
        string(message, MqttPart.CLIENT, 0);
        record.beginObject("flags");
        record.flag("username", (message.flags & MqttMessage.USER) != 0);
        record.flag("password", (message.flags & MqttMessage.PASSWORD) != 0);
        record.flag("will_retain", (message.flags & MqttMessage.WILL_RETAIN) != 0);
        record.flag("will", (message.flags & MqttMessage.WILL) != 0);
        record.flag("clean_session", (message.flags & MqttMessage.CLEAN_SESSION) != 0);
        record.endObject();
        string(message, MqttPart.USER, 0);
        if (record.options().flag("passwords", true)) {
            string(message, MqttPart.PASSWORD, 0);
        }
        if ((message.flags & MqttMessage.WILL) != 0) {
            record.beginObject("will");
            string(message, MqttPart.WILL_TOPIC, 0);
            string(message, MqttPart.WILL_MESSAGE, 0);
            MqttProperties.write(message.willProperties, record);
            record.endObject();
        }
    }

    private void writeSubscriptions(MqttMessage message) {
        record.beginArray("topics");
        for (int i = 0; i < message.codes.length; i++) {
            record.beginObject();
            string(message, MqttPart.SUBSCRIBED, i);
            record.number("qos", Bytes.u8(message.codes, i));
            record.endObject();
        }
        record.endArray();
    }

    private void codes(String name, byte[] codes) {
        if (codes.length > 0) {
            record.beginArray(name);
            for (byte code : codes) {
                record.item(Byte.toUnsignedInt(code));
            }
            record.endArray();
        }
    }

    private void string(MqttMessage message, MqttPart part, int index) {
        Parts parts = message.parts;
        int place = parts.find(part, index);
        if (place < 0) {
            return;
        }
        int excess = Math.max(0, parts.to(place) - parts.from(place) - longestString);
        ByteBuilder text = new ByteBuilder();
        text.append(parts.data(), parts.from(place), parts.to(place) - excess);
        if (excess > 0) {
            text.appendAscii("[truncated " + excess + (excess == 1 ? " additional byte]" : " additional bytes]"));
        }
        record.text(part.member, text.data(), 0, text.length());
    }
}
