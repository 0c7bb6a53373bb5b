package dev.weir.engine.decode;

import dev.weir.engine.packet.Packet;

/** Lends the decoder blank packets and takes the decoded ones. */
public interface PacketSink {
    /** A packet for something found inside a frame. One that turns out not to be needed is never accepted. */
    Packet obtain();

    /** Takes a frame's packets in the order of inspection. The frame's own packet comes last. */
    void accept(Packet packet);
}
