package dev.weir.engine.pipeline;

import dev.weir.engine.base.Counters;
import dev.weir.engine.flow.FlowTable;
import dev.weir.engine.stream.TcpTracker;

/**
 * Ends one worker's longest silent flows before memory runs out, so that flows which hoard it cannot keep new ones from
 * being inspected. It watches the heap itself, which caps what all parsers hold together with no books to keep.
 */
final class Shedder {
    private static final int PACKETS_BETWEEN_LOOKS = 64;

    /** When nothing can be shed, the memory is held by something else, and looking again soon only costs time. */
    private static final int PACKETS_AFTER_A_VAIN_LOOK = 16_384;

    /** Of the mean number of flows that a worker of the same kind has. Other kinds may have far smaller flows. */
    private static final double LEAST_SHARE = 0.75;

    /** Shedding under one in so many of a table's flows frees too little. */
    private static final int FEW = 32;

    private final FlowTable flows;
    private final TcpTracker tracker;
    private final Holdings.Tally flowsHeld;
    private final Holdings.Tally flowsOfKind;
    private final Holdings.Tally streamBytesHeld;
    private final int workersOfKind;
    private final Counters.Counter forStreams;
    private final Counters.Counter forHeap;
    private int untilLook = PACKETS_BETWEEN_LOOKS;

    Shedder(FlowTable flows, TcpTracker tracker, Crew crew, int kind) {
        Counters counters = crew.setup().counters();
        this.flows = flows;
        this.tracker = tracker;
        flowsHeld = crew.holdings().flows();
        flowsOfKind = crew.holdings().flowsOfKind(kind);
        streamBytesHeld = crew.holdings().streamBytes();
        workersOfKind = crew.roster().threads();
        forStreams = counters.loss(
                "flow.shed.reassembly",
                "flows were ended early to make room for streams; raise stream.reassembly.memcap");
        forHeap = counters.loss(
                "flow.shed.heap",
                "flows were ended early because the heap was nearly full; raise -Xmx in WEIR_JAVA_OPTS");
    }

    void beforePacket() {
        if (--untilLook == 0) {
            look();
        }
    }

    /**
     * Takes the part of each cap that the other workers leave, but never less than an even share. A worker that gets no
     * packets must do this too, so that it gives back what it took beyond its share.
     *
     * @return whether the streams were nearly full with nothing to shed
     */
    boolean yieldToOthers() {
        flows.leaveRoomFor(flowsHeld.othersBeside(flows.size()));
        tracker.leaveRoomFor(streamBytesHeld.othersBeside(tracker.bytesHeld()));
        if (!tracker.isNearlyFull()) {
            return false;
        }
        int shed = flows.shed(TcpTracker::holdsBytes);
        forStreams.add(shed);
        return shed == 0;
    }

    private void look() {
        boolean vainForStreams = yieldToOthers();
        boolean heapFull = hasItsShare() && HeapGauge.seemsFull() && HeapGauge.isFullAfterCollecting();
        int ofHeap = heapFull ? shedForHeap() : 0;
        forHeap.add(ofHeap);
        boolean vain = (vainForStreams || heapFull) && ofHeap == 0;
        untilLook = vain ? PACKETS_AFTER_A_VAIN_LOOK : PACKETS_BETWEEN_LOOKS;
    }

    /** A worker that runs ahead must not empty its table for memory that the others hold. */
    private boolean hasItsShare() {
        return (double) flows.size() * workersOfKind
                >= LEAST_SHARE * (flows.size() + flowsOfKind.othersBeside(flows.size()));
    }

    /** Flows with no data yet, handshakes among them, hold little. They go only when they are most of the table. */
    private int shedForHeap() {
        int withData = flows.shed(flow -> flow.application != null);
        boolean mostlyBare = withData < flows.size() / FEW;
        return withData + (mostlyBare ? flows.shed(flow -> flow.application == null) : 0);
    }
}
