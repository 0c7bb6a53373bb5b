package dev.weir.engine.detect.rule;

/** A compiled test of the packet, its flow or its transaction. */
@FunctionalInterface
interface Check {
    boolean holds(Scene scene);
}
