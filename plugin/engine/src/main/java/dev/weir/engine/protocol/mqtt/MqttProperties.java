package dev.weir.engine.protocol.mqtt;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.FieldCursor;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The properties of MQTT 5, each an identifier and a value whose form the identifier gives. */
final class MqttProperties {
    static final int MOST = 1024;

    /** By identifier: a byte, a short, an int, a variable number, text, or a pair of texts; a dot is unassigned. */
    private static final String FORMS = ".bit....tt.v.....its.ttbibt.t..t.sssbbpibbb";

    private static final List<String> NAMES = List.of(("payload_format_indicator message_expiry_interval content_type"
                    + " response_topic correlation_data subscription_identifier session_expiry_interval"
                    + " assigned_client_identifier server_keep_alive authentication_method authentication_data"
                    + " request_problem_information will_delay_interval request_response_information response_information"
                    + " server_reference reason_string receive_maximum topic_alias_maximum topic_alias maximum_qos"
                    + " retain_available user_property maximum_packet_size wildcard_subscription_available"
                    + " subscription_identifier_available shared_subscription_available")
            .split(" ", -1));

    private MqttProperties() {}

    static int count(byte @Nullable [] properties) {
        int count = 0;
        if (properties != null && properties.length > MOST) {
            FieldCursor in = new FieldCursor(properties);
            while (step(in, null)) {
                count++;
            }
        }
        return count;
    }

    static void write(byte @Nullable [] properties, RecordWriter record) {
        if (properties != null) {
            record.beginObject("properties");
            FieldCursor in = new FieldCursor(properties);
            int written = 0;
            while (written < MOST && step(in, record)) {
                written++;
            }
            record.endObject();
        }
    }

    /** Reads one property, and writes it if there is a record. False at the end, or at an unknown one. */
    private static boolean step(FieldCursor in, @Nullable RecordWriter record) {
        int id = in.u8();
        char form = id < FORMS.length() ? FORMS.charAt(id) : '.';
        if (form == '.') {
            return false;
        }
        byte[] key = form == 'p' ? in.bytes(in.u16()) : null;
        byte[] text = form == 'p' || form == 't' ? in.bytes(in.u16()) : null;
        long number =
                switch (form) {
                    case 'b' -> in.u8();
                    case 's' -> in.u16();
                    case 'i' -> in.u32();
                    case 'v' -> MqttMessage.variable(in);
                    default -> 0;
                };
        if (record != null && !in.isOverrun()) {
            String name = key == null ? nameOf(id) : new String(key, StandardCharsets.UTF_8);
            if (text == null) {
                record.number(name, number);
            } else {
                record.text(name, text);
            }
        }
        return !in.isOverrun();
    }

    private static String nameOf(int id) {
        return NAMES.get(FORMS.substring(0, id).replace(".", "").length());
    }
}
