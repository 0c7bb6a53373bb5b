package dev.weir.engine.detect.content;

/** How a chain of steps ended. */
enum Outcome {
    MATCH,
    /** No match from this cursor; an earlier step may try its next match. */
    RETRY,
    /** No match, whatever the earlier steps try. */
    FAIL
}
