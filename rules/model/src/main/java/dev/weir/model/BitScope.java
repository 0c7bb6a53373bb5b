package dev.weir.model;

/** What a named bit is attached to. Each scope has its own names, except that the two hosts share theirs. */
public enum BitScope {
    FLOW,
    SOURCE_HOST,
    DESTINATION_HOST,
    /** The two addresses, in either order. */
    ADDRESS_PAIR,
    TRANSACTION
}
