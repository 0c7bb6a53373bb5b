package dev.weir.engine.stream;

import dev.weir.engine.packet.Packet;

/** Reads the acknowledged bytes of TCP streams, in order. One consumer serves all the flows of a thread. */
public interface StreamConsumer {
    /**
     * Offers bytes that start at {@link TcpStream#consumed()}.
     *
     * @param packet the packet in hand, which is usually an acknowledgement travelling the other way
     * @param last whether the stream ends with these bytes, so that {@link #onEnd} comes next
     * @return how many were consumed; the rest are offered again once more have arrived
     */
    int onData(Packet packet, TcpStream stream, byte[] data, int from, int to, boolean last);

    /** Says that so many bytes are skipped: those that never arrived, and any unconsumed ones before them. */
    void onGap(Packet packet, TcpStream stream, long length);

    /**
     * Says, once, that the stream has no more bytes. Only if a reset then proves forged does the stream go on.
     *
     * @param truncated whether it was cut off at the reassembly depth
     */
    void onEnd(Packet packet, TcpStream stream, boolean truncated);
}
