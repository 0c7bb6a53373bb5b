package dev.weir.engine.flow;

import dev.weir.engine.packet.Packet;

/** What the flow table needs from a flow's TCP session. */
public interface TransportState {
    /** Whether the packet opens a new connection, and so a new flow, between the same ends. */
    boolean isReusedBy(Packet packet);

    /** Gives back the session's memory once the flow has ended. */
    void release();
}
