package dev.weir.engine.stream;

import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.TcpFlags;

/** Where one direction of a connection stands in its sequence numbers. */
abstract class SequenceSpace {
    static final int MAX_WINDOW_SCALE = 14;

    int initialSequence;
    /** The sequence number after the furthest byte sent. */
    int nextSequence;
    /** The furthest that the receiver has acknowledged. */
    int lastAck;
    /** What the receiver last offered, scaled. */
    int window;
    /** The furthest that the receiver has ever allowed. */
    int windowEdge;
    /** The shift that the receiver announced for its windows. */
    byte windowScale;

    byte flagsSeen;
    int lastTimestamp;
    boolean sentKeepAlive;
    boolean sentWindowProbe;
    boolean sentReset;

    /** The sequence number that stream offset {@link #base} has. */
    int baseSequence;
    /** The offset before which nothing is kept. */
    long base;

    final void begin(int initial) {
        initialSequence = initial;
        nextSequence = initial + 1;
        lastAck = nextSequence;
        baseSequence = nextSequence;
        windowEdge = lastAck + window;
    }

    final long offsetOf(int sequence) {
        return base + (sequence - baseSequence);
    }

    final void sentUpTo(int sequence) {
        if (sequence - nextSequence > 0) {
            nextSequence = sequence;
        }
    }

    final void acknowledge(int ack) {
        if (ack - lastAck > 0) {
            lastAck = ack;
        }
    }

    /** Takes in the acknowledgement and the window of a packet from the receiver. */
    final void hear(Packet reply) {
        window = reply.window << windowScale;
        if (reply.hasTcpFlag(TcpFlags.ACK)) {
            acknowledge(reply.acknowledgement);
        }
        if (lastAck + window - windowEdge > 0) {
            windowEdge = lastAck + window;
        }
    }

    final boolean isPastWindow(int sequence) {
        return sequence - (lastAck + window) > 0;
    }
}
