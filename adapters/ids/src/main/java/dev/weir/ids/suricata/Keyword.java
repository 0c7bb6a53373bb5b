package dev.weir.ids.suricata;

/**
 * One spelling of the dialect.
 *
 * @param canonical the name that the spelling stands for, which may be the spelling itself
 * @param help a phrase for the keyword list; empty if the engine cannot evaluate the keyword
 */
public record Keyword(String spelling, Kind kind, String canonical, String help) {
    /** Which reader takes a keyword. */
    public enum Kind {
        /** Describes the rule or its alerts. */
        INFO,
        /** A content, or a change to the last one. */
        CONTENT,
        /** Moves the last content into a buffer. */
        MODIFIER,
        /** An old keyword that stands for a buffer and a content. */
        FRAGMENT,
        REGEX,
        /** Another step of an inspection. */
        STEP,
        /** Chooses what the next steps inspect. */
        BUFFER,
        TRANSFORM,
        /** A field of the packet whose argument has a syntax of its own. */
        PACKET,
        /** The flow's direction, state, protocol or events. */
        FLOW,
        /** Bits and variables that outlive a packet. */
        STATE,
        EFFECT,
        LOOKUP,
        /** One that Weir will not run; its help says why. */
        REFUSED,
        /** A buffer, field or test of the engine's catalogue. */
        ROW
    }
}
