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

    private final FlowTable flows;
    private final TcpTracker tracker;
    private final Counters.Counter forStreams;
    private final Counters.Counter forHeap;
    private int untilLook = PACKETS_BETWEEN_LOOKS;

    Shedder(FlowTable flows, TcpTracker tracker, Counters counters) {
        this.flows = flows;
        this.tracker = tracker;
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

    private void look() {
        boolean streamsFull = tracker.isNearlyFull();
        int ofStreams = streamsFull ? flows.shed(TcpTracker::holdsBytes) : 0;
        forStreams.add(ofStreams);
        boolean heapFull = HeapGauge.isNearlyFull();
        int ofHeap = heapFull ? shedForHeap() : 0;
        forHeap.add(ofHeap);
        boolean vain = (streamsFull || heapFull) && ofStreams + ofHeap == 0;
        untilLook = vain ? PACKETS_AFTER_A_VAIN_LOOK : PACKETS_BETWEEN_LOOKS;
    }

    private int shedForHeap() {
        return flows.shed(flow -> flow.application != null) + flows.shed(flow -> flow.application == null);
    }
}
