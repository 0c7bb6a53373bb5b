package dev.weir.engine.detect.state;

import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.Endpoints;
import dev.weir.engine.packet.Packet;
import dev.weir.model.Track;
import org.jspecify.annotations.Nullable;

/** A match that thresholds have yet to judge. It holds copies, so it outlives its packet. */
public final class Ticket {
    final Limits limits;
    final long micros;
    private final Endpoints ends = new Endpoints();
    private final long flowId;

    public Ticket(Limits limits, Packet packet, @Nullable Flow flow) {
        this.limits = limits;
        this.micros = packet.micros;
        this.flowId = flow == null ? -1 : flow.id();
        ends.copyEndpoints(packet);
    }

    TrackKey key(String name, Track track) {
        return TrackKey.of(name, track, ends, flowId);
    }
}
