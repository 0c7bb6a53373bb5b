package dev.weir.engine.detect.state;

/** Lets a worker touch state that crosses flows as if there were only one thread. */
@FunctionalInterface
public interface Ordering {
    /** For an engine that has only one thread. */
    Ordering SEQUENTIAL = () -> {};

    /** Returns once every earlier packet has been inspected; the turn lasts until the present packet is done. */
    void awaitTurn();
}
