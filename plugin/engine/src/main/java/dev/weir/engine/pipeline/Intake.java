package dev.weir.engine.pipeline;

import dev.weir.engine.decode.Decoder;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.session.Announcers;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads and decodes batches, on one thread at a time, and decides where flow tables are swept. In a replay that depends
 * on the frames alone, not on how they were cut into batches.
 */
final class Intake {
    private static final int FRAMES_BETWEEN_SWEEPS = 1024;
    private static final long MICROS_BETWEEN_LIVE_SWEEPS = 500_000;

    private final PacketSource source;
    private final Decoder decoder;
    private final Dealer dealer;
    private final Faults faults;
    private final boolean live;
    private long nextItem;
    private long frameNumber;
    private long byteCount;
    private long lastMicros;
    private long sweptMicros;
    /** The earliest time since the last sweep: one frame with a wild time must not end every flow. */
    private long earliestMicros = Long.MAX_VALUE;

    private @Nullable IOException failure;
    // For other threads to read.
    private volatile long framesRead;
    private volatile long bytesRead;

    Intake(PacketSource source, Decoder decoder, Roster roster, Announcers announcers, Faults faults) {
        this.source = source;
        this.decoder = decoder;
        this.dealer = new Dealer(roster, announcers);
        this.faults = faults;
        this.live = source.isLive();
    }

    /** Fills a batch. It is the last if the source ends or fails, or if {@code stopping} is set. */
    void fill(Batch batch, boolean stopping) {
        batch.reset(nextItem);
        dealer.dealInto(batch);
        boolean more = !stopping && read(batch.frames);
        for (int i = 0; i < batch.frames.count(); i++) {
            decode(batch, i);
        }
        lastMicros = Math.max(lastMicros, batch.frames.clock());
        if (!more) {
            batch.addFinalSweep(lastMicros);
        } else if (live
                ? Math.abs(lastMicros - sweptMicros) >= MICROS_BETWEEN_LIVE_SWEEPS
                : batch.frames.clock() != 0) {
            sweptMicros = lastMicros;
            batch.addSweep(lastMicros);
        }
        nextItem += batch.items();
        framesRead = frameNumber;
        bytesRead = byteCount;
    }

    Pipeline.Traffic traffic() {
        return new Pipeline.Traffic(framesRead, bytesRead);
    }

    void rethrowFailure() throws IOException {
        if (failure != null) {
            throw failure;
        }
    }

    private boolean read(FrameBatch frames) {
        try {
            return source.fill(frames);
        } catch (IOException e) {
            failure = e;
            return false;
        }
    }

    private void decode(Batch batch, int frame) {
        FrameBatch frames = batch.frames;
        Packet packet = batch.obtain();
        int from = frames.offset(frame);
        lastMicros = frames.micros(frame);
        byteCount += frames.length(frame);
        packet.setFrame(
                frames.data(),
                from,
                from + frames.length(frame),
                frames.linkType(frame),
                lastMicros,
                ++frameNumber,
                frames.interfaceId(frame),
                frames.wireLength(frame));
        try {
            decoder.decode(packet, dealer);
        } catch (RuntimeException fault) {
            faults.note(frameNumber, fault);
        }
        earliestMicros = Math.min(earliestMicros, lastMicros);
        if ((frameNumber & FRAMES_BETWEEN_SWEEPS - 1) == 0 && !live) {
            batch.addSweep(earliestMicros);
            earliestMicros = Long.MAX_VALUE;
        }
    }
}
