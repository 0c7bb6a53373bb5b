package dev.weir.engine.protocol.ike;

/** One term of a proposal, under its name in rules and logs. */
record Attribute(String name, long value) {}
