package dev.weir.engine.protocol.mqtt;

import static dev.weir.engine.base.Direction.TO_SERVER;
import static dev.weir.engine.testkit.Wire.damaged;
import static dev.weir.engine.testkit.Wire.hex;
import static dev.weir.engine.testkit.Wire.sized;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.Wire;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MqttTest {
    private static final String CONNECT = message(
            0x10,
            sized(2, "MQTT")
                    + hex("05 c6 003c")
                    + sized(1, hex("21 0014 26") + sized(2, "k") + sized(2, "v"))
                    + sized(2, "me")
                    + hex("00")
                    + sized(2, "last")
                    + sized(2, "bye")
                    + sized(2, "ann")
                    + sized(2, "secret"));
    private static final String ACCEPT = message(0x20, hex("01 00 00"));
    private static final String PUBLISH = message(0x32, sized(2, "a/b") + hex("0007 00") + "on");
    private static final String SUBSCRIBE =
            message(0x82, hex("0008 00") + sized(2, "x") + hex("01") + sized(2, "y") + hex("02"));

    private static String message(int first, String body) {
        return Wire.number(1, first) + sized(1, body);
    }

    private static Dissection run(String client, String server, int segmentSize, String longest) {
        Traffic traffic = new Traffic();
        traffic.tcp(1883)
                .handshake()
                .segmentSize(segmentSize)
                .toServer(CONNECT)
                .toClient(ACCEPT)
                .toServer(client)
                .toClient(server);
        return new Dissection()
                .set("app-layer.protocols.mqtt.max-msg-length", longest)
                .run(traffic);
    }

    @Property(tries = 20, seed = "1")
    void acknowledgementsJoinTheirMessagesHoweverTheyAreCut(@ForAll @IntRange(min = 1, max = 60) int segmentSize) {
        Dissection mqtt = run(
                PUBLISH + SUBSCRIBE,
                message(0x90, hex("0008 00 01 87")) + message(0x40, hex("0007")),
                segmentSize,
                "1mb");
        assertEquals(List.of("bye"), mqtt.texts(0, TO_SERVER, "mqtt.connect.willmessage"));
        assertEquals(1, mqtt.number(0, TO_SERVER, "mqtt.connack.session_present"));
        assertTrue(mqtt.log(0, Map.of())
                .contains("password=secret will{topic=last message=bye} properties{receive_maximum=20 k=v}"));
        assertTrue(mqtt.log(1, Map.of()).contains("topic=a/b message_id=7 message=on} puback{"));
        assertEquals(List.of("x", "y"), mqtt.texts(2, TO_SERVER, "mqtt.subscribe.topic"));
        assertTrue(mqtt.log(2, Map.of()).contains("qos_granted[1 135]"));
    }

    @Test
    void anOverlongMessageIsSteppedOver() {
        Dissection mqtt = run(message(0x30, "x".repeat(100)) + PUBLISH, message(0x40, hex("0009")), 30, "90");
        assertTrue(mqtt.log(1, Map.of()).contains("truncated=true skipped_length=102"));
        assertEquals(List.of("a/b"), mqtt.texts(2, TO_SERVER, "mqtt.publish.topic"));
        assertEquals(List.of("missing_publish"), mqtt.transaction(3).events());
    }

    @Property(tries = 200, seed = "1")
    void damageCausesNoFault(@ForAll long seed) {
        run(damaged(CONNECT + PUBLISH + SUBSCRIBE, 0, seed), ACCEPT, 1000, "1mb")
                .assertSound();
    }
}
