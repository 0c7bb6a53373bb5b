package dev.weir.engine.session;

/** A worker's place in the order of work, which is the same for any number of threads. */
public interface Turn {
    /** Returns once the other workers are done with everything before this place. The turn lasts until it moves on. */
    void awaitTurn();

    /** Returns once some workers are done with an earlier item. Each has a bit, at its number modulo 64. */
    void awaitItem(long earlier, long workers);

    /** The number of the packet or sweep in hand. */
    long item();

    /** Orders the flows that end in one sweep. */
    long rank();
}
