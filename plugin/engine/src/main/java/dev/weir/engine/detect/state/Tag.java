package dev.weir.engine.detect.state;

import dev.weir.engine.packet.Packet;
import dev.weir.model.Effect;

/** What is left of a request to log the packets that follow a match. */
public final class Tag {
    private static final long MICROS_PER_SECOND = 1_000_000;

    private final Effect.Tag effect;
    private final long startMicros;
    private long used;

    public Tag(Effect.Tag effect, long startMicros) {
        this.effect = effect;
        this.startMicros = startMicros;
    }

    /** Counts a packet; false once the tag has run out. */
    public boolean covers(Packet packet) {
        used = switch (effect.unit()) {
            case PACKETS -> used + 1;
            case BYTES -> used + packet.frameLength();
            case SECONDS -> (packet.micros - startMicros) / MICROS_PER_SECOND;
        };
        return used <= effect.count();
    }
}
