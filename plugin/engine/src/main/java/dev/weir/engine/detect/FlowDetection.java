package dev.weir.engine.detect;

import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.index.RuleIndex;
import dev.weir.engine.detect.index.Sieve;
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
    private long @Nullable [] shortlistToServer;
    private long @Nullable [] shortlistToClient;
    // The flow's protocol, and whether it was in the lanes for stray TCP, when the shortlists were made.
    private String protocol = "";
    private boolean stray;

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
        shortlistToServer = null;
        shortlistToClient = null;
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
            if (listedToServer == null) {
                listedToServer = lookUpListed(index, packet);
            }
            return listedToServer;
        }
        if (listedToClient == null) {
            listedToClient = lookUpListed(index, packet);
        }
        return listedToClient;
    }

    /** The sieve's shortlist for a packet that has the flow's own ends. */
    @SuppressWarnings("ReferenceEquality")
    long[] shortlist(Sieve sieve, Packet packet, String protocolNow, boolean strayNow) {
        if (protocol != protocolNow || stray != strayNow) {
            protocol = protocolNow;
            stray = strayNow;
            shortlistToServer = null;
            shortlistToClient = null;
        }
        if (packet.direction == Direction.TO_SERVER) {
            if (shortlistToServer == null) {
                shortlistToServer = sieve.shortlist(packet, protocol);
            }
            return shortlistToServer;
        }
        if (shortlistToClient == null) {
            shortlistToClient = sieve.shortlist(packet, protocol);
        }
        return shortlistToClient;
    }

    StreamScan scan(Direction direction, Triggers triggers) {
        if (direction == Direction.TO_SERVER) {
            if (scanToServer == null) {
                scanToServer = new StreamScan(triggers);
            }
            return scanToServer;
        }
        if (scanToClient == null) {
            scanToClient = new StreamScan(triggers);
        }
        return scanToClient;
    }
}
