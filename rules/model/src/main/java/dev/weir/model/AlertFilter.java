package dev.weir.model;

/** A limit on alerts that is configured apart from the rules, as in threshold.config. */
public sealed interface AlertFilter {
    /** The generator that the filter applies to; with a {@link #sid} of 0, a 0 here means all. */
    long gid();

    /** The rule that the filter applies to, or 0 for all rules of the generator. */
    long sid();

    default boolean appliesTo(long ruleGid, long ruleSid) {
        return sid() == 0 ? gid() == 0 || gid() == ruleGid : sid() == ruleSid && gid() == ruleGid;
    }

    /** A threshold. One that names its rule replaces the rule's own; a wider one skips the rules that have one. */
    record Limit(long gid, long sid, Threshold threshold) implements AlertFilter {}

    /** Hides the alerts whose tracked address is in a set. With {@link Track#RULE} it hides them all. */
    record Suppress(long gid, long sid, Track track, AddressSet addresses) implements AlertFilter {}

    /** Changes a rule's action for {@code timeout} seconds once it has had over {@code count} matches in a period. */
    record Rate(long gid, long sid, Track track, long count, long seconds, Action action, long timeout)
            implements AlertFilter {}
}
