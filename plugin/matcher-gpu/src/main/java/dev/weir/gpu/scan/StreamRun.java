package dev.weir.gpu.scan;

import java.util.ArrayList;
import java.util.List;

/** The consecutive pieces of one stream in a launch, which the device sees as one. */
final class StreamRun {
    final GpuUnit unit;
    final List<Piece> pieces = new ArrayList<>();

    int length;
    /** Where its bytes start in the launch's. */
    int from;
    /** Where its slot's copy starts in the results, in longs. */
    int copyAt;

    int slotSize;

    StreamRun(GpuUnit unit) {
        this.unit = unit;
    }
}
