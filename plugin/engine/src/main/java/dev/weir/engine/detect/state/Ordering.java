package dev.weir.engine.detect.state;

/** Lets a worker touch state that crosses flows as if there were only one thread. */
@FunctionalInterface
public interface Ordering {
    /** Returns once every earlier packet has been inspected; the turn lasts until the present packet is done. */
    void awaitTurn();
}
