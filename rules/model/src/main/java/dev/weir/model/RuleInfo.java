package dev.weir.model;

import java.util.List;

/**
 * What an alert says about its rule.
 *
 * @param classType the class's short name, or empty
 * @param category the class's description, or empty
 * @param priority the rule's own, or else its class's, or else 3
 * @param metadata must be immutable; it is not copied, so that a dialect can put off reading it until an alert asks
 * @param silent a match runs the effects and the action but logs no alert; true for a pass rule unless it asks for one
 */
public record RuleInfo(
        long gid,
        long sid,
        long rev,
        String message,
        String classType,
        String category,
        int priority,
        List<Reference> references,
        List<Metadata> metadata,
        Target target,
        boolean silent,
        Source source) {
    public RuleInfo {
        references = List.copyOf(references);
    }

    /** A pointer to more about the threat. Its address is {@code prefix + id}; an unknown system has no prefix. */
    public record Reference(String system, String prefix, String id) {}

    /** One pair, in the order written. A key may repeat. */
    public record Metadata(String key, String value) {}

    /** Which end of the packet is under attack. */
    public enum Target {
        UNKNOWN,
        SOURCE,
        DESTINATION
    }

    /** A rule as written, with continued lines joined, and the line, from 1, on which it starts. */
    public record Source(String text, String file, int line) {}
}
