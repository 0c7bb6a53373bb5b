package dev.weir.model;

/**
 * Limits which matches raise an alert. Matches are counted for each rule and each tracked key, in a period that starts
 * with the first of them.
 *
 * @param seconds the period; 0 for {@link Type#BACKOFF}, which has none
 * @param multiplier for {@link Type#BACKOFF}; otherwise 0
 */
public record Threshold(Type type, Track track, long count, long seconds, long multiplier) {
    /** Which of a period's matches raise an alert. */
    public enum Type {
        /** The first {@code count}. */
        LIMIT,
        /** Every {@code count}-th. */
        THRESHOLD,
        /** Only the {@code count}-th. */
        BOTH,
        /** All after the first {@code count}: a detection filter. */
        DETECTION,
        /** The {@code count}-th of a flow, then the one at {@code multiplier} times that, and so on. */
        BACKOFF
    }
}
