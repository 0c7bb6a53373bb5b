package dev.weir.engine.detect.index;

/**
 * The triggers of one buffer. Rules with the same trigger share a pattern.
 *
 * @param exampleRule one of the rules; its inspection numbered {@code exampleInspection} says how to read the buffer
 * @param zone which of the {@link Zones} it serves, if the buffer is the payload
 * @param rules for each pattern, the rules that it makes candidates
 * @param digest names the compiled patterns in {@link RuleIndex#patterns}
 */
public record TriggerSet(int exampleRule, int exampleInspection, int zone, RuleLists rules, String digest) {
    /** No trigger of a body spans more, so only this much of one window is scanned again with the next. */
    public static final int REACH_IN_BODIES = 256;
}
