package dev.weir.engine.output;

import dev.weir.engine.detect.Alerts;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.session.Session;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The circumstances of what an encoder hears: the packet in hand, its flow and where it was captured. */
public final class LogContext {
    Packet packet = new Packet();

    @Nullable
    Flow flow;

    @Nullable
    Alerts alerts;

    List<String> protocolEvents = List.of();
    String captureFile = "";

    private final @Nullable IntFunction<String> interfaceNames;

    LogContext(@Nullable IntFunction<String> interfaceNames) {
        this.interfaceNames = interfaceNames;
    }

    /** When a flow ends, this is a pseudo packet that carries the time of the end. */
    public Packet packet() {
        return packet;
    }

    public @Nullable Flow flow() {
        return flow;
    }

    public @Nullable Session session() {
        return flow == null ? null : Session.of(flow);
    }

    /** All the alerts of the packet. Only while an encoder hears of an alert or a packet. */
    public Alerts alerts() {
        return Objects.requireNonNull(alerts);
    }

    /** What the regexes of rules captured for this packet. */
    public Map<String, byte[]> packetTexts() {
        return alerts == null ? Map.of() : alerts.packetTexts();
    }

    /** What protocol recognition found odd about the packet. */
    public List<String> protocolEvents() {
        return protocolEvents;
    }

    public boolean isLive() {
        return interfaceNames != null;
    }

    /** Empty unless the capture is live. */
    public String interfaceName() {
        return interfaceNames == null ? "" : interfaceNames.apply(packet.interfaceId);
    }

    /** Empty if the capture is live. */
    public String captureFile() {
        return captureFile;
    }
}
