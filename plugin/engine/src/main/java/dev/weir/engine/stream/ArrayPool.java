package dev.weir.engine.stream;

import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.SharedCap;
import dev.weir.engine.base.SpareArrays;
import org.jspecify.annotations.Nullable;

/** Lends arrays for streams, up to a cap on the bytes lent. */
final class ArrayPool {
    private static final int MOST_SPARE_BYTES = 8 << 20;

    /** With less than one of these left, the pool is nearly full. */
    private static final int PARTS_OF_CAP = 16;

    private final SpareArrays spare = new SpareArrays(MOST_SPARE_BYTES);
    private final SharedCap shared;
    private final Counter lent;
    private long cap;

    ArrayPool(long capOfAll, int pools, Counter lent) {
        shared = new SharedCap(capOfAll, pools);
        this.lent = lent;
        cap = shared.evenShare();
    }

    long lent() {
        return lent.value();
    }

    void leaveRoomFor(long bytesOfOthers) {
        cap = shared.shareBeside(bytesOfOthers);
    }

    /** Returns an array of at least the size, with anything in it, or null if that would pass the cap. */
    byte @Nullable [] take(long atLeast) {
        return atLeast <= SpareArrays.LARGEST && charge(SpareArrays.sizeFor((int) atLeast))
                ? spare.take((int) atLeast)
                : null;
    }

    void give(byte[] array) {
        refund(array.length);
        spare.give(array);
    }

    /** Counts memory that is held outside the pool's arrays against the cap, if it fits. */
    boolean charge(long bytes) {
        if (bytes > cap - lent.value()) {
            return false;
        }
        lent.add(bytes);
        return true;
    }

    boolean isNearlyFull() {
        return lent.value() > cap - cap / PARTS_OF_CAP;
    }

    void refund(long bytes) {
        lent.add(-bytes);
    }
}
