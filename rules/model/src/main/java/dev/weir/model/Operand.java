package dev.weir.model;

/** A number that a step uses. */
public sealed interface Operand {
    Operand ZERO = new Constant(0);

    /** A number written in the rule. As a value it is unsigned; as a position it may be negative. */
    record Constant(long value) implements Operand {}

    /** The number that an earlier step of the same rule stored under this name, perhaps in another inspection. */
    record Variable(String name) implements Operand {}
}
