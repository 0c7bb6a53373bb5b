package dev.weir.spark.replay;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.decode.Decoder;
import dev.weir.engine.decode.PacketSink;
import dev.weir.engine.packet.Endpoints;
import dev.weir.engine.packet.FlowKeys;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.pipeline.FrameBatch;
import java.util.ArrayList;
import java.util.List;

/** Decodes frames only to learn what their outermost packet says. */
final class OuterPacket implements PacketSink {
    private final Decoder decoder;
    private final Packet packet = new Packet();
    private final List<Packet> inner = new ArrayList<>();
    private int lent;

    OuterPacket(Settings settings) {
        decoder = new Decoder(settings, new Counters());
    }

    /** The result is valid until the next call. */
    Packet decode(FrameBatch batch, int frame) {
        int from = batch.offset(frame);
        lent = 0;
        packet.setFrame(
                batch.data(),
                from,
                from + batch.length(frame),
                batch.linkType(frame),
                batch.micros(frame),
                0,
                0,
                batch.wireLength(frame));
        decoder.decode(packet, this);
        return packet;
    }

    /**
     * A hash of a packet's two hosts, the same both ways. Ports are left out, since fragments lack them and FTP's data
     * channels change them. An ICMP error goes with the packet that it quotes.
     */
    static long hashOfHosts(Packet packet) {
        Endpoints hosts = new Endpoints();
        if (packet.ipVersion != 0) {
            hosts.copyEndpoints(FlowKeys.ends(packet));
        }
        hosts.protocol = 0;
        hosts.sourcePort = 0;
        hosts.destinationPort = 0;
        return FlowKeys.hash(hosts, 0, 0);
    }

    @Override
    public Packet obtain() {
        if (lent == inner.size()) {
            inner.add(new Packet());
        }
        return inner.get(lent++);
    }

    @Override
    public void accept(Packet decoded) {}
}
