package dev.weir.engine.detect;

import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.index.RuleIndex;
import dev.weir.engine.detect.state.FlowMemory;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.Packet;
import org.jspecify.annotations.Nullable;

/** All that detection keeps for one flow. Beyond what rules stored, it belongs to one rule set. */
final class FlowDetection extends FlowMemory {
    private static final int[] NO_RULES = {};

    private @Nullable Ruleset rules;
    private int @Nullable [] listedToServer;
    private int @Nullable [] listedToClient;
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
        listedToServer = null;
        listedToClient = null;
        scanToServer = null;
        scanToClient = null;
    }

    /** The rules whose block lists hold one of the packet's addresses. */
    static int[] lookUpListed(RuleIndex index, Packet packet) {
        if (packet.ipVersion != 4) {
            return NO_RULES;
        }
        int[] bySource = index.bySource().addRules(packet.sourceLow, NO_RULES);
        return index.byDestination().addRules(packet.destinationLow, bySource);
    }

    /** The same, looked up once for each direction. */
    int[] listed(RuleIndex index, Packet packet) {
        if (packet.direction == Direction.TO_SERVER) {
            listedToServer = listedToServer == null ? lookUpListed(index, packet) : listedToServer;
            return listedToServer;
        }
        listedToClient = listedToClient == null ? lookUpListed(index, packet) : listedToClient;
        return listedToClient;
    }

    StreamScan scan(Direction direction, Triggers triggers) {
        if (direction == Direction.TO_SERVER) {
            scanToServer = scanToServer == null ? new StreamScan(triggers) : scanToServer;
            return scanToServer;
        }
        scanToClient = scanToClient == null ? new StreamScan(triggers) : scanToClient;
        return scanToClient;
    }
}
