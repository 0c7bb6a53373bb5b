package dev.weir.automata.syntax;

/** An option that holds from the start of a pattern. Each has PCRE2's meaning. */
public enum PatternFlag {
    /** {@code i}: ASCII letters match in either case. */
    IGNORE_CASE,
    /** {@code s}: a dot matches a newline too. */
    DOT_ALL,
    /** {@code m}: {@code ^} and {@code $} match at each line. */
    MULTILINE,
    /** {@code x}: white space and {@code #} comments outside classes are skipped. */
    EXTENDED,
    /** {@code A}: the match begins where the search does. */
    ANCHORED,
    /** {@code E}: {@code $} does not match before a final newline. */
    DOLLAR_END_ONLY,
    /** {@code G}, or {@code (?U)}: repeats are lazy unless a question mark follows. */
    UNGREEDY,
    /** {@code (?xx)}: spaces and tabs inside classes are skipped too. */
    EXTENDED_MORE,
    /** {@code (?n)}: only named groups capture. */
    NO_AUTO_CAPTURE,
    /** {@code (?J)}: several groups may share a name. */
    DUPLICATE_NAMES;

    int bit() {
        return 1 << ordinal();
    }
}
