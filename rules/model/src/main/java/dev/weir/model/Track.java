package dev.weir.model;

/** What a rule's matches are counted by. */
public enum Track {
    SOURCE,
    DESTINATION,
    /** The two addresses, in either order. */
    PAIR,
    /** One count for the rule. */
    RULE,
    FLOW,
    /** Either address on its own. Only a suppression has this. */
    EITHER
}
