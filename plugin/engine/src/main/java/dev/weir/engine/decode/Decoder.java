package dev.weir.engine.decode;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.packet.FlowKeys;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;

/** Turns frames into packets. It holds fragments between frames, so all of a capture goes through one decoder. */
public final class Decoder {
    static final int MOST_NESTED_PACKETS = 16;

    private final FlowKeys keys;
    private final Tunnels tunnels;
    private final Defragmenter defragmenter;
    private final ChecksumPolicy checksums;
    private final DecoderCounters counters;

    public Decoder(Settings settings, Counters counters) {
        keys = new FlowKeys(settings);
        tunnels = new Tunnels(settings, counters);
        defragmenter = new Defragmenter(settings, counters);
        checksums = new ChecksumPolicy(settings);
        this.counters = new DecoderCounters(counters);
    }

    /** Decodes a packet that was just given its frame, and hands the sink whatever it holds, then the packet itself. */
    public void decode(Packet frame, PacketSink sink) {
        LinkLayers.frame(frame);
        counters.countFrame(frame);
        checksums.sample(frame);
        finish(frame, sink, 0);
    }

    private void finish(Packet packet, PacketSink sink, int nesting) {
        if (!packet.isTcp()) {
            unwrap(packet, sink, nesting);
        }
        packet.checksumTrusted = checksums.trusts(packet);
        if (packet.wantsFlow) {
            packet.flowHash = keys.hash(packet);
        }
        counters.countLayers(packet);
        sink.accept(packet);
    }

    private void unwrap(Packet packet, PacketSink sink, int nesting) {
        if (nesting == MOST_NESTED_PACKETS) {
            packet.reject(PacketEvent.TOO_MANY_LAYERS);
            return;
        }
        Packet inner = packet.fragment ? defragmenter.add(packet, sink) : tunnels.open(packet, sink);
        if (inner != null) {
            inner.parent = packet;
            packet.hasChild = true;
            packet.noPayloadInspection = true;
            finish(inner, sink, nesting + 1);
        }
    }
}
