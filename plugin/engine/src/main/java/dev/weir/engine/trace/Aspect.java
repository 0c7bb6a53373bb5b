package dev.weir.engine.trace;

/** A part of a rule's header or flow options that a packet can fail. */
public enum Aspect {
    TRANSPORT(10),
    APPLICATION(10),
    SOURCE(3),
    DESTINATION(3),
    SOURCE_PORT(3),
    DESTINATION_PORT(3),
    SIDE(4),
    STATE(2),
    FRAGMENTS(2),
    /** The rule tests only addresses, and so runs only on the first packet of each direction. */
    FIRST_PACKET(1);

    /** How far a failure puts a packet from a match. Bytes tell more than these do, and so weigh more. */
    final int distance;

    Aspect(int distance) {
        this.distance = distance;
    }
}
