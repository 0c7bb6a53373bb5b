package dev.weir.integration;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.testkit.Frames;
import dev.weir.engine.testkit.Recording;
import dev.weir.engine.testkit.TcpConversation;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.UdpExchange;
import dev.weir.fuzz.Seeds;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The short inputs of the engine's unit tests, as traffic. Between them they hold every protocol and encapsulation. */
final class ProtocolSamples {
    private static final int MOST_FRAMES = 24;
    private static final int MOST_BYTES = 3000;
    private static final int ETHER_TYPE_AT = 12;
    private static final int VLAN = 0x8100;
    private static final int VLAN_IDS = 4094;
    private static final int PORT_WITHOUT_PROBE = 80;

    private ProtocolSamples() {}

    static void addTo(Traffic traffic) {
        Recording recording = Seeds.ofUnitTests();
        int count = 0;
        for (Traffic capture : recording.captures) {
            addIfShort(capture.frames(), 1 + count++ % VLAN_IDS, traffic);
        }
        Map<String, Integer> ports = usualPorts();
        for (Recording.Dialogue dialogue : recording.dialogues) {
            int port = ports.getOrDefault(dialogue.protocol(), PORT_WITHOUT_PROBE);
            addIfShort(framesOf(dialogue, port), 1 + count++ % VLAN_IDS, traffic);
        }
    }

    /** The tests share their addresses, so each gets a VLAN. */
    private static void addIfShort(List<byte[]> frames, int vlan, Traffic traffic) {
        if (frames.size() > MOST_FRAMES
                || frames.stream().mapToLong(frame -> frame.length).sum() > MOST_BYTES) {
            return;
        }
        for (byte[] frame : frames) {
            if (frame.length > ETHER_TYPE_AT) {
                traffic.add(Frames.join(
                        Arrays.copyOf(frame, ETHER_TYPE_AT),
                        Frames.shorts(VLAN, vlan),
                        Arrays.copyOfRange(frame, ETHER_TYPE_AT, frame.length)));
            }
        }
    }

    private static List<byte[]> framesOf(Recording.Dialogue dialogue, int port) {
        if (dialogue.turns().stream().mapToLong(turn -> turn.bytes().length).sum() > MOST_BYTES) {
            return List.of();
        }
        Traffic traffic = new Traffic();
        UdpExchange udp = traffic.udp(port);
        TcpConversation tcp = dialogue.datagrams() ? null : traffic.tcp(port).handshake();
        for (Recording.Turn turn : dialogue.turns()) {
            boolean toServer = turn.direction() == Direction.TO_SERVER;
            if (tcp == null) {
                udp = toServer ? udp.toServer(turn.bytes()) : udp.toClient(turn.bytes());
            } else {
                tcp = toServer ? tcp.toServer(turn.bytes()) : tcp.toClient(turn.bytes());
            }
        }
        return traffic.frames();
    }

    private static Map<String, Integer> usualPorts() {
        Map<String, Integer> ports = new HashMap<>();
        for (Protocol protocol : Catalog.standard().protocols()) {
            InvocationHandler noter = (self, method, arguments) -> {
                if (method.getName().equals("probe") && arguments[2] instanceof int[] usual && usual.length > 0) {
                    ports.putIfAbsent(protocol.name(), usual[0]);
                }
                return null;
            };
            protocol.newHandler(Settings.DEFAULTS, new Counters()).describe((Recognition) Proxy.newProxyInstance(
                    Recognition.class.getClassLoader(), new Class<?>[] {Recognition.class}, noter));
        }
        return ports;
    }
}
