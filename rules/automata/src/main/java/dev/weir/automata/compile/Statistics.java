package dev.weir.automata.compile;

/**
 * The size of a compiled set.
 *
 * @param segments the distinct segments, however they are found
 * @param filters the hash filter passes
 * @param groups the DFAs
 * @param states the states of all DFAs
 * @param nfas the segments that run as NFAs
 * @param links the gaps and bridges in the relation table
 * @param bytes the size of all tables
 */
public record Statistics(
        int patterns, int segments, int filters, int groups, int states, int nfas, int links, long bytes) {}
