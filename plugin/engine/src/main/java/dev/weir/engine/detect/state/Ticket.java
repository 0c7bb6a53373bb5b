package dev.weir.engine.detect.state;

import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.Endpoints;
import dev.weir.engine.packet.Packet;
import dev.weir.model.Track;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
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

    /** Reads what {@link #writeTo} wrote. */
    public Ticket(DataInput in) throws IOException {
        limits = new Limits(in);
        micros = in.readLong();
        flowId = in.readLong();
        ends.ipVersion = in.readByte();
        ends.sourceHigh = in.readLong();
        ends.sourceLow = in.readLong();
        ends.destinationHigh = in.readLong();
        ends.destinationLow = in.readLong();
    }

    /** Writes all that {@link SharedState#admit} needs, so that another process can judge the ticket. */
    public void writeTo(DataOutput out) throws IOException {
        limits.writeThresholds(out);
        out.writeLong(micros);
        out.writeLong(flowId);
        out.writeByte(ends.ipVersion);
        out.writeLong(ends.sourceHigh);
        out.writeLong(ends.sourceLow);
        out.writeLong(ends.destinationHigh);
        out.writeLong(ends.destinationLow);
    }

    TrackKey key(String name, Track track) {
        return TrackKey.of(name, track, ends, flowId);
    }
}
