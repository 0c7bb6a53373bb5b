package dev.weir.engine.pipeline;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.output.Output;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A pipeline that is handed its frames. Each call does all of its work, logs included, on the caller's thread. */
public final class Feed {
    private final Pipeline pipeline;
    private final Batch batch = new Batch(new Roster(1, false, false));
    private final FrameInHand inHand = new FrameInHand();

    public Feed(
            Settings settings,
            Catalog catalog,
            Counters counters,
            List<Output> outputs,
            Consumer<String> warnings,
            Ruleset ruleset) {
        pipeline = new Pipeline(new Pipeline.Setup(settings, catalog, counters, outputs, 1, warnings), ruleset, inHand);
    }

    /** Inspects one frame, which is copied. */
    public void frame(int linkType, byte[] data, int offset, int length, int wireLength, long micros) {
        inHand.data = data;
        inHand.offset = offset;
        inHand.length = length;
        inHand.wireLength = wireLength;
        inHand.linkType = linkType;
        inHand.micros = micros;
        pipeline.step(batch, false);
    }

    /** Ends the flows that are idle by this time. */
    public void advance(long micros) {
        // A flow counts as idle from the first sweep after its last packet, so one goes at the time reached so far.
        pipeline.step(batch, false);
        inHand.micros = micros;
        pipeline.step(batch, false);
    }

    /** Ends every flow. Nothing may be fed afterwards. */
    public void finish() {
        pipeline.step(batch, true);
    }

    /** Has the next frame meet other rules. Any thread may call it. */
    public void setRuleset(Ruleset ruleset) {
        pipeline.setRuleset(ruleset);
    }

    /** A source of one frame or, without data, of the time alone. */
    private static final class FrameInHand implements PacketSource {
        byte @Nullable [] data;
        int offset;
        int length;
        int wireLength;
        int linkType;
        long micros;

        @Override
        public boolean fill(FrameBatch frames) {
            if (data == null) {
                frames.setClock(micros);
            } else {
                System.arraycopy(data, offset, frames.ensureCapacity(length), 0, length);
                frames.add(0, length, wireLength, micros, linkType, 0);
                data = null;
            }
            return true;
        }

        @Override
        public void close() {}
    }
}
