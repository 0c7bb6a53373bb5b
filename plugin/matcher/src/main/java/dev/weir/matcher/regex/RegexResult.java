package dev.weir.matcher.regex;

/** How a search ended. */
public enum RegexResult {
    MATCH,
    NO_MATCH,
    /** The budget of steps or memory ran out, so the answer is unknown. The caller counts and reports it. */
    GAVE_UP
}
