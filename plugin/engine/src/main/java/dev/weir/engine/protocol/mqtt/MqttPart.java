package dev.weir.engine.protocol.mqtt;

/** The byte strings of messages. */
enum MqttPart {
    PROTOCOL("mqtt.connect.protocol_string", "protocol_string"),
    CLIENT("mqtt.connect.clientid", "client_id"),
    WILL_TOPIC("mqtt.connect.willtopic", "topic"),
    WILL_MESSAGE("mqtt.connect.willmessage", "message"),
    USER("mqtt.connect.username", "username"),
    PASSWORD("mqtt.connect.password", "password"),
    TOPIC("mqtt.publish.topic", "topic"),
    PAYLOAD("mqtt.publish.message", "message"),
    SUBSCRIBED("mqtt.subscribe.topic", "topic"),
    UNSUBSCRIBED("mqtt.unsubscribe.topic", "topic");

    final String row;
    final String member;

    MqttPart(String row, String member) {
        this.row = row;
        this.member = member;
    }
}
