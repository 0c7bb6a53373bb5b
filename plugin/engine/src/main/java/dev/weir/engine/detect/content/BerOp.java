package dev.weir.engine.detect.content;

import dev.weir.engine.base.Bytes;
import dev.weir.model.Step;

/** Moves the cursor into or past one BER element of a given type. */
final class BerOp extends Op {
    private static final int LONG_FORM = 0x80;

    private final Step.BerElement step;
    private final ChainPlace place;

    BerOp(Step.BerElement step, ChainPlace place) {
        this.step = step;
        this.place = place;
    }

    @Override
    Outcome run(Workspace work, int cursor) {
        if (cursor + 2 > work.length) {
            return place.failure();
        }
        if (Bytes.u8(work.data, work.from + cursor) != step.type()) {
            return place.proceedIf(step.optional(), work, cursor);
        }
        int first = Bytes.u8(work.data, work.from + cursor + 1);
        int lengthBytes = first < LONG_FORM ? 0 : first - LONG_FORM;
        int content = cursor + 2 + lengthBytes;
        if (lengthBytes > Integer.BYTES || content > work.length) {
            return place.failure();
        }
        long length = first < LONG_FORM ? first : 0;
        for (int at = cursor + 2; at < content; at++) {
            length = length << Byte.SIZE | Bytes.u8(work.data, work.from + at);
        }
        long target = step.enters() ? content : content + length;
        return place.proceedIf(target <= work.length, work, (int) target);
    }
}
