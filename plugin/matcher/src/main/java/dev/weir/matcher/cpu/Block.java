package dev.weir.matcher.cpu;

import org.jspecify.annotations.Nullable;

/** A range of input, and the segments that begin and end inside it. */
final class Block {
    final Hits hits = new Hits();
    final RememberingDfas remembering = new RememberingDfas();
    CpuMatcher matcher;
    byte[] data = {};
    int from;
    int to;
    /** Where each floating DFA ends up, having started idle. */
    int[] endStates = {};
    /** False until the segments are found, and also if there were too many to keep. */
    boolean found;

    /** The stream's block before this one, if the first stage is to find the floating words that start in it. */
    @Nullable
    Block previous;

    Block(CpuMatcher matcher) {
        this.matcher = matcher;
    }

    void cover(CpuMatcher owner, byte[] array, int start, int end) {
        // Storing a reference costs a collector's barrier, which shows on inputs of a few bytes.
        if (matcher != owner) {
            matcher = owner;
        }
        if (data != array) {
            data = array;
        }
        from = start;
        to = end;
        found = false;
        previous = null;
    }
}
