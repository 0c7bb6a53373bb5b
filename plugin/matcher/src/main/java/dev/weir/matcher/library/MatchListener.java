package dev.weir.matcher.library;

/** Is told of each match once. */
@FunctionalInterface
public interface MatchListener {
    /**
     * Takes a match.
     *
     * @param pattern the pattern's index in the list that was compiled
     * @param end the offset of the first byte after the match, from the start of the stream
     */
    void onMatch(int pattern, long end);
}
