package dev.weir.engine.pipeline;

import dev.weir.engine.decode.PacketSink;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.session.Announcers;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Deals decoded packets to the workers that own their flows. */
final class Dealer implements PacketSink {
    private final Roster roster;
    private final Announcers announcers;
    private @Nullable Batch batch;

    Dealer(Roster roster, Announcers announcers) {
        this.roster = roster;
        this.announcers = announcers;
    }

    void dealInto(Batch next) {
        batch = next;
    }

    @Override
    public Packet obtain() {
        return Objects.requireNonNull(batch).obtain();
    }

    @Override
    public void accept(Packet packet) {
        int worker = roster.workerOf(packet);
        announcers.foresee(packet, worker, Objects.requireNonNull(batch).add(packet, worker));
    }
}
