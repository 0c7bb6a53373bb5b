package dev.weir.model;

import java.util.Set;

/**
 * A regular expression in PCRE2's syntax, over bytes.
 *
 * @param pattern with no delimiters; each char stands for one byte, as in ISO 8859-1
 */
public record RegexText(String pattern, Set<Flag> flags) {
    public RegexText {
        flags = Set.copyOf(flags);
    }

    public boolean has(Flag flag) {
        return flags.contains(flag);
    }

    /** PCRE2's compile options of the same names. */
    public enum Flag {
        CASELESS,
        DOTALL,
        MULTILINE,
        EXTENDED,
        ANCHORED,
        DOLLAR_ENDONLY,
        UNGREEDY
    }
}
