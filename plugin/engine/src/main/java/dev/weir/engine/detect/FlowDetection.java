package dev.weir.engine.detect;

import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.state.FlowMemory;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.Packet;
import org.jspecify.annotations.Nullable;

/** All that detection keeps for one flow. Beyond what rules stored, it belongs to one rule set. */
final class FlowDetection extends FlowMemory {
    private @Nullable Ruleset rules;
    private @Nullable Outlook outlookToServer;
    private @Nullable Outlook outlookToClient;
    private @Nullable StreamScan scanToServer;
    private @Nullable StreamScan scanToClient;
    private boolean flipped;

    @SuppressWarnings("ReferenceEquality")
    static FlowDetection of(Flow flow, Ruleset rules) {
        FlowDetection state = (FlowDetection) flow.detection;
        if (state == null) {
            state = new FlowDetection();
            flow.detection = state;
        }
        if (state.rules != rules || state.flipped != flow.isFlipped()) {
            state.forgetRules();
            state.rules = rules;
            state.flipped = flow.isFlipped();
        }
        return state;
    }

    void forgetRules() {
        rules = null;
        outlookToServer = null;
        outlookToClient = null;
        scanToServer = null;
        scanToClient = null;
    }

    /** The outlook of a packet that has the flow's own ends. */
    @SuppressWarnings("ReferenceEquality")
    Outlook outlook(PacketLane lane, Packet packet, String protocol) {
        boolean toServer = packet.direction == Direction.TO_SERVER;
        Outlook known = toServer ? outlookToServer : outlookToClient;
        if (known == null || known.lane != lane || known.protocol != protocol) {
            known = lane.outlook(packet, protocol);
            outlookToServer = toServer ? known : outlookToServer;
            outlookToClient = toServer ? outlookToClient : known;
        }
        return known;
    }

    StreamScan scan(Direction direction, Triggers triggers) {
        boolean toServer = direction == Direction.TO_SERVER;
        StreamScan known = toServer ? scanToServer : scanToClient;
        if (known == null) {
            known = new StreamScan(triggers);
            scanToServer = toServer ? known : scanToServer;
            scanToClient = toServer ? scanToClient : known;
        }
        return known;
    }
}
