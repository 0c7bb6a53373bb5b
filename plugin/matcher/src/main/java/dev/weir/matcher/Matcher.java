package dev.weir.matcher;

import dev.weir.automata.compile.CompiledPatterns;

/** A set of patterns, loaded on a backend. It is immutable, and shared between threads. */
public interface Matcher {
    CompiledPatterns patterns();

    /** Returns the state of a stream that has had no bytes yet. */
    StateUnit newUnit();
}
